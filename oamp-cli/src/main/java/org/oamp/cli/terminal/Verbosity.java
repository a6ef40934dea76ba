package org.oamp.cli.terminal;

/** Whether each step is logged. It stands apart from {@link Logging}, whose library is absent under Spark. */
public final class Verbosity {
    private static volatile boolean on;

    private Verbosity() {}

    public static void set(boolean on) {
        Verbosity.on = on;
    }

    public static boolean isOn() {
        return on;
    }
}
