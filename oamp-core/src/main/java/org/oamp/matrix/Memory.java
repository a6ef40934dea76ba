package org.oamp.matrix;

import java.util.Locale;
import org.oamp.common.InvalidInputException;

/** Refuses a matrix that cannot fit in the heap, before any of it is allocated. */
public final class Memory {
    /** An array's header, the references to it, and the counts that are kept for each line. */
    private static final int LINE_OVERHEAD = 48;

    private static final double MEGABYTE = 1 << 20;

    private Memory() {}

    static void require(int lines, double bytesPerLine) {
        require(lines * (bytesPerLine + LINE_OVERHEAD));
    }

    public static void require(double bytes) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw shortOf(bytes);
        }
    }

    /** The refusal for a matrix of this size. The heap that it suggests leaves room for the solver. */
    public static InvalidInputException shortOf(double bytes) {
        double limit = (double) Runtime.getRuntime().maxMemory();
        return new InvalidInputException(String.format(
                Locale.ROOT,
                "the matrix needs about %,.0f MB of memory, and Java may use %,.0f MB in all; allow more with"
                        + " JAVA_OPTS=-Xmx%.0fm",
                bytes / MEGABYTE,
                limit / MEGABYTE,
                1.25 * Math.max(bytes, limit) / MEGABYTE + 300));
    }
}
