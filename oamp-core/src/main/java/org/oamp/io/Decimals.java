package org.oamp.io;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Numbers as text that reads back exactly, in any locale. */
public final class Decimals {
    private Decimals() {}

    /** As {@link Double#toString} from JDK 19 on, which is several times as fast as JDK 17's. */
    public static String of(double value) {
        return NumberOutput.toString(value, true);
    }

    /** The same, with no point in a whole number. */
    static String brief(double value) {
        long whole = (long) value;
        return Double.compare(value, (double) whole) == 0 && Math.abs(value) < 1e15 ? Long.toString(whole) : of(value);
    }
}
