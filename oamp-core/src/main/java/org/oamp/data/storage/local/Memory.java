package org.oamp.data.storage.local;

import java.util.Locale;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.dense.DoubleLines;
import org.oamp.data.storage.dense.FloatLines;
import org.oamp.data.storage.packed.DosageLines;
import org.oamp.data.storage.packed.PackedLines;
import org.oamp.data.storage.sparse.SparseLines;

/** Allocates lines, and refuses a matrix that cannot fit in the heap before any of it is allocated. */
public final class Memory {
    /** An array's header, the references to it, and the counts that are kept for each line. */
    private static final int LINE_OVERHEAD = 48;

    private static final double MEGABYTE = 1 << 20;

    private Memory() {}

    /** Lines to write into. Sparse ones grow as they are written. */
    public static Lines allocate(Encoding encoding, int count, int length) {
        return allocate(encoding, count, length, encoding == Encoding.SPARSE ? 0 : (long) count * length);
    }

    /** The same, with the number of entries that are expected. */
    public static Lines allocate(Encoding encoding, int count, int length, long entries) {
        double bytes = entries * encoding.bytesPerEntry() + (double) count * LINE_OVERHEAD;
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw shortOf(bytes);
        }
        try {
            return switch (encoding) {
                case DOUBLES -> new DoubleLines(count, length);
                case FLOATS -> new FloatLines(count, length);
                case SPARSE -> new SparseLines(count, length);
                case CALLS -> new PackedLines(count, length);
                case DOSAGES -> new DosageLines(count, length);
            };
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
                needed > limit / 2
                        ? String.format(Locale.ROOT, "needs about %,.0f MB of memory", needed)
                        : "has filled the memory",
                limit,
                Math.max(1.25 * needed + 300, needed > limit ? 0 : 2 * limit)));
    }
}
