package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.CALL_VECTORS;
import static org.oamp.numerics.kernel.Kernel.LEAD;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link VectorKernel}'s products with calls, by the method of Four Russians. A byte holds four calls, so their weighted sum
 * is one of 256, and is looked up. The lanes run across the vectors, two registers from {@code lane} on.
 */
final class TableLanes {
    /** A second species of floats would spoil the compiler's profile of the Vector API, and put these vectors on the heap. */
    private static final VectorSpecies<Float> FLOATS = FloatLanes.FLOATS;

    static final int LANES = FLOATS.length();

    /** Where the second register starts. If one holds all the vectors, the second repeats it, and the compiler drops it. */
    private static final int SECOND = LANES % CALL_VECTORS;

    private static final int TABLE = 256 * CALL_VECTORS;

    /** The room for a table for each byte of a word. */
    static final int TABLES = Long.BYTES * TABLE;

    private TableLanes() {}

    /** Each call makes its table four times as long. The copies are those that each call's four codes stand for. */
    static void tabulate(float[] factors, int from, float[] copies, float[] tables, int lane) {
        for (int call = 0; call < CALLS_PER_WORD; call++) {
            int first = LEAD + call / 4 * TABLE + lane;
            int size = CALL_VECTORS << (2 * (call % 4));
            // The first call starts from the zeros behind the last table.
            int source = call % 4 == 0 ? LEAD + TABLES + lane : first;
            FloatVector x = FloatVector.fromArray(FLOATS, factors, from + call * CALL_VECTORS + lane);
            FloatVector y = FloatVector.fromArray(FLOATS, factors, from + call * CALL_VECTORS + lane + SECOND);
            for (int code = 3; code >= 0; code--) {
                FloatVector count = FloatVector.broadcast(FLOATS, copies[4 * call + code]);
                int target = first + code * size;
                for (int i = 0; i < size; i += CALL_VECTORS) {
                    FloatVector one = FloatVector.fromArray(FLOATS, tables, source + i);
                    FloatVector two = FloatVector.fromArray(FLOATS, tables, source + i + SECOND);
                    multiplyAdd(x, count, one).intoArray(tables, target + i);
                    multiplyAdd(y, count, two).intoArray(tables, target + i + SECOND);
                }
            }
        }
    }

    static void lookUp(long[] words, int count, float[] tables, float[] sums, int lane) {
        for (int i = 0; i < count; i++) {
            long word = words[i];
            int sum = i * CALL_VECTORS + lane;
            FloatVector x = FloatVector.fromArray(FLOATS, sums, sum);
            FloatVector y = FloatVector.fromArray(FLOATS, sums, sum + SECOND);
            int at = LEAD + lane + 0 * TABLE + ((int) (word >>> 0) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + SECOND).add(y);
            at = LEAD + lane + 1 * TABLE + ((int) (word >>> 8) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + SECOND).add(y);
            at = LEAD + lane + 2 * TABLE + ((int) (word >>> 16) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + SECOND).add(y);
            at = LEAD + lane + 3 * TABLE + ((int) (word >>> 24) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + SECOND).add(y);
            at = LEAD + lane + 4 * TABLE + ((int) (word >>> 32) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + SECOND).add(y);
            at = LEAD + lane + 5 * TABLE + ((int) (word >>> 40) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + SECOND).add(y);
            at = LEAD + lane + 6 * TABLE + ((int) (word >>> 48) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + SECOND).add(y);
            at = LEAD + lane + 7 * TABLE + ((int) (word >>> 56) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + SECOND).add(y);
            x.intoArray(sums, sum);
            y.intoArray(sums, sum + SECOND);
        }
    }

    /** No table can hold a filling that goes by the word. */
    static void addGaps(CallWords calls, float[] factors, int from, float[] sums, int lane) {
        long[] words = calls.words();
        for (int i = 0; i < calls.count(); i++) {
            int sum = i * CALL_VECTORS + lane;
            for (long left = Kernel.gaps(words[i]); left != 0; left &= left - 1) {
                FloatVector filling = FloatVector.broadcast(FLOATS, calls.inWord(i));
                int at = from + (Long.numberOfTrailingZeros(left) >> 1) * CALL_VECTORS + lane;
                FloatVector x = FloatVector.fromArray(FLOATS, sums, sum);
                FloatVector y = FloatVector.fromArray(FLOATS, sums, sum + SECOND);
                multiplyAdd(FloatVector.fromArray(FLOATS, factors, at), filling, x)
                        .intoArray(sums, sum);
                multiplyAdd(FloatVector.fromArray(FLOATS, factors, at + SECOND), filling, y)
                        .intoArray(sums, sum + SECOND);
            }
        }
    }
}
