package org.oamp.outcome;

import java.util.function.LongSupplier;
import org.oamp.common.Progress;

/** Passes progress on, and repeats a long activity with how far it has come. */
public final class Heartbeat implements Progress {
    private static final long QUIET_NANOSECONDS = 2_000_000_000L;

    private final Progress listener;
    private final LongSupplier clock;
    private final Thread asker = Thread.currentThread();
    private String activity = "";
    private long heardAt;

    /** The clock is in nanoseconds. */
    public Heartbeat(Progress listener, LongSupplier clock) {
        this.listener = listener;
        this.clock = clock;
    }

    @Override
    public void report(String activity) {
        this.activity = activity;
        say(activity);
    }

    /** Says how far the present activity is, unless something was said a moment ago. */
    public void reached(String point) {
        if (Thread.currentThread().equals(asker) && clock.getAsLong() - heardAt >= QUIET_NANOSECONDS) {
            say(activity + ": " + point);
        }
    }

    private void say(String words) {
        heardAt = clock.getAsLong();
        listener.report(words);
    }
}
