package org.oamp.cli.terminal;

import java.io.PrintWriter;
import org.oamp.common.Progress;
import org.slf4j.LoggerFactory;

/** One line on a terminal that says what is happening, and is gone when the work ends. In a pipe it is silent. */
public final class ProgressLine implements Progress, AutoCloseable {
    /** A line that wrapped could not be rewritten. */
    private static final int WIDEST = 70;

    private final PrintWriter err;
    private final boolean terminal;
    private int shown;

    ProgressLine(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** Java cannot ask whether standard error is a terminal, so the launcher says. */
    public static ProgressLine on(PrintWriter err) {
        return new ProgressLine(err, Boolean.getBoolean("oamp.terminal"));
    }

    @Override
    public void report(String activity) {
        if (Verbosity.isOn()) {
            LoggerFactory.getLogger(ProgressLine.class).info("{}", activity);
        } else if (terminal) {
            show(activity.substring(0, Math.min(WIDEST, activity.length())) + " ...");
        }
    }

    public void clear() {
        if (shown > 0) {
            show("");
        }
    }

    @Override
    public void close() {
        clear();
    }

    private void show(String line) {
        err.print("\r" + " ".repeat(shown) + "\r" + line);
        err.flush();
        shown = line.length();
    }
}
