package org.oamp.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private static String shown(boolean terminal) {
        StringWriter err = new StringWriter();
        try (ProgressLine line = new ProgressLine(new PrintWriter(err), terminal)) {
            line.report("Reading");
        }
        return err.toString();
    }

    @Test
    void progressShowsOnATerminalAndIsWipedAtTheEnd() {
        assertThat(shown(true)).contains("Reading ...").endsWith("\r" + " ".repeat("Reading ...".length()) + "\r");
    }

    @Test
    void aPipeGetsNone() {
        assertThat(shown(false)).isEmpty();
    }
}
