package org.oamp.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.cli.terminal.ProgressLine.Display;

class ProgressLineTest {
    private static String shown(Display style) {
        StringWriter err = new StringWriter();
        try (ProgressLine line = new ProgressLine(new PrintWriter(err), style)) {
            line.report("Reading");
        }
        return err.toString();
    }

    @Test
    void progressShowsOnATerminalAndIsWipedAtTheEnd() {
        assertThat(shown(Display.REWRITTEN))
                .contains("Reading ...")
                .endsWith("\r" + " ".repeat("Reading ...".length()) + "\r");
    }

    @Test
    void aPipeGetsNone() {
        assertThat(shown(Display.SILENT)).isEmpty();
    }

    @Test
    void aProgramThatAsksGetsWholeLines() {
        assertThat(shown(Display.LINE_BY_LINE).lines()).containsExactly("progress: Reading");
    }

    @Test
    void aQuietStageIsRepeatedUntilItIsCleared() {
        StringWriter err = new StringWriter();
        try (ProgressLine line = new ProgressLine(new PrintWriter(err), Display.LINE_BY_LINE)) {
            // The line's own timer waits for this lock.
            synchronized (line) {
                line.report("Whitening");
                IntStream.range(0, 7).forEach(second -> line.tick());
                line.clear();
                IntStream.range(0, 7).forEach(second -> line.tick());
            }
        }
        assertThat(err.toString().lines())
                .containsExactly("progress: Whitening", "progress: Whitening (3 s)", "progress: Whitening (6 s)");
    }
}
