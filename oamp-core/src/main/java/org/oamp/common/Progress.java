package org.oamp.common;

/** Hears how the work is going, on the thread that asked for it. */
@FunctionalInterface
public interface Progress {
    /** Hears nothing. */
    Progress NONE = activity -> {};

    /** Called as each piece of work starts, with a few words about it for people to read. */
    void report(String activity);
}
