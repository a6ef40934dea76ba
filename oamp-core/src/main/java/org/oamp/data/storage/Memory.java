package org.oamp.data.storage;

import java.util.Locale;
import java.util.function.Supplier;
import org.oamp.common.InvalidInputException;

/** Refuses a matrix that cannot fit in the heap, before any of it is allocated. */
public final class Memory {
    /** An array's header, the references to it, and the counts that are kept for each line. */
    private static final int LINE_OVERHEAD = 48;

    private static final double MEGABYTE = 1 << 20;

    private Memory() {}

    static <T> T allocate(int lines, double entryBytes, Supplier<T> allocation) {
        double bytes = entryBytes + (double) lines * LINE_OVERHEAD;
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw shortOf(bytes);
        }
        try {
            return allocation.get();
        } catch (OutOfMemoryError e) {
            throw shortOf(bytes);
        }
    }

    /** The refusal for a matrix of this size, or zero if that is unknown. The heap that it suggests has room to work. */
    public static InvalidInputException shortOf(double bytes) {
        double limit = Runtime.getRuntime().maxMemory() / MEGABYTE;
        double needed = bytes / MEGABYTE;
        return new InvalidInputException(String.format(
                Locale.ROOT,
                "the matrix %s, and Java may use %,.0f MB in all; allow more with JAVA_OPTS=-Xmx%.0fm",
                bytes > 0
                        ? String.format(Locale.ROOT, "needs about %,.0f MB of memory", needed)
                        : "has filled the memory",
                limit,
                Math.max(1.25 * needed + 300, needed > limit ? 0 : 2 * limit)));
    }
}
