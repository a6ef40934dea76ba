package org.oamp.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.oamp.cli.terminal.ProgressLine.Style;

class ProgressLineTest {
    private static String shown(Style style) {
        StringWriter err = new StringWriter();
        try (ProgressLine line = new ProgressLine(new PrintWriter(err), style)) {
            line.report("Reading");
        }
        return err.toString();
    }

    @Test
    void progressShowsOnATerminalAndIsWipedAtTheEnd() {
        assertThat(shown(Style.REWRITTEN))
                .contains("Reading ...")
                .endsWith("\r" + " ".repeat("Reading ...".length()) + "\r");
    }

    @Test
    void aPipeGetsNone() {
        assertThat(shown(Style.SILENT)).isEmpty();
    }

    @Test
    void aProgramThatAsksGetsWholeLines() {
        assertThat(shown(Style.LINE_BY_LINE).lines()).containsExactly("progress: Reading");
    }
}
