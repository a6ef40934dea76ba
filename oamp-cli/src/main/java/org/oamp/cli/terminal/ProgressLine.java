package org.oamp.cli.terminal;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import org.oamp.common.Progress;
import org.slf4j.LoggerFactory;

/** Says what is happening: on a terminal in one line that is gone when the work ends, and in a pipe only if asked. */
public final class ProgressLine implements Progress, AutoCloseable {
    /** A line that wrapped could not be rewritten. */
    private static final int WIDEST = 70;

    enum Display {
        SILENT,
        REWRITTEN,
        LINE_BY_LINE
    }

    /** A stage that says nothing for so long is repeated, with its time. */
    private static final long QUIET_SECONDS = 3;

    private final PrintWriter err;
    private final Display style;
    private int shown;
    private Optional<Timer> timer = Optional.empty();
    private Optional<String> activity = Optional.empty();
    private long seconds;

    ProgressLine(PrintWriter err, Display style) {
        this.err = err;
        this.style = style;
    }

    /** Java cannot ask whether standard error is a terminal, so the launcher says. */
    public static ProgressLine on(PrintWriter err) {
        return new ProgressLine(err, Boolean.getBoolean("oamp.terminal") ? Display.REWRITTEN : Display.SILENT);
    }

    /** For a log, or a program that shows progress in its own way. */
    public static ProgressLine lineByLine(PrintWriter err) {
        return new ProgressLine(err, Display.LINE_BY_LINE);
    }

    @Override
    public synchronized void report(String activity) {
        this.activity = Optional.of(activity);
        seconds = 0;
        if (timer.isEmpty() && style != Display.SILENT) {
            timer = Optional.of(new Timer("oamp-progress", true));
            TimerTask ticks = new TimerTask() {
                @Override
                public void run() {
                    tick();
                }
            };
            timer.get().schedule(ticks, 1_000, 1_000);
        }
        say(activity);
    }

    /** Notes that a second has passed. */
    synchronized void tick() {
        if (++seconds % QUIET_SECONDS == 0) {
            activity.ifPresent(own -> say(own + " (" + seconds + " s)"));
        }
    }

    private void say(String activity) {
        if (style == Display.LINE_BY_LINE) {
            err.println("progress: " + activity);
            err.flush();
        } else if (Verbosity.isOn()) {
            LoggerFactory.getLogger(ProgressLine.class).info("{}", activity);
        } else if (style == Display.REWRITTEN) {
            show(activity.substring(0, Math.min(WIDEST, activity.length())) + " ...");
        }
    }

    public synchronized void clear() {
        activity = Optional.empty();
        if (shown > 0) {
            show("");
        }
    }

    @Override
    public synchronized void close() {
        timer.ifPresent(Timer::cancel);
        clear();
    }

    private void show(String line) {
        err.print("\r" + " ".repeat(shown) + "\r" + line);
        err.flush();
        shown = line.length();
    }
}
