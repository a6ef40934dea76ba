package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.CALL_VECTORS;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link VectorKernel}'s products with calls, by the method of Four Russians. A byte holds four calls, so their weighted sum
 * is one of 256, and is looked up. The lanes run across the vectors, two registers from {@code lane} on.
 */
final class TableLanes {
    private static final VectorSpecies<Float> FLOATS =
            FloatLanes.FLOATS.length() > CALL_VECTORS / 2 ? FloatVector.SPECIES_256 : FloatLanes.FLOATS;

    static final int LANES = FLOATS.length();
    private static final int TABLE = 256 * CALL_VECTORS;

    /** The room for a table for each byte of a word. */
    static final int TABLES = Long.BYTES * TABLE;

    private TableLanes() {}

    /** Each call makes its table four times as long. The copies are those that each call's four codes stand for. */
    static void tabulate(float[] factors, int from, float[] copies, float[] tables, int lane) {
        for (int call = 0; call < CALLS_PER_WORD; call++) {
            int first = call / 4 * TABLE + lane;
            int size = CALL_VECTORS << (2 * (call % 4));
            // The first call starts from the zeros behind the last table.
            int source = call % 4 == 0 ? TABLES + lane : first;
            FloatVector x = FloatVector.fromArray(FLOATS, factors, from + call * CALL_VECTORS + lane);
            FloatVector y = FloatVector.fromArray(FLOATS, factors, from + call * CALL_VECTORS + lane + LANES);
            for (int code = 3; code >= 0; code--) {
                FloatVector count = FloatVector.broadcast(FLOATS, copies[4 * call + code]);
                int target = first + code * size;
                for (int i = 0; i < size; i += CALL_VECTORS) {
                    multiplyAdd(x, count, FloatVector.fromArray(FLOATS, tables, source + i))
                            .intoArray(tables, target + i);
                    multiplyAdd(y, count, FloatVector.fromArray(FLOATS, tables, source + i + LANES))
                            .intoArray(tables, target + i + LANES);
                }
            }
        }
    }

    static void lookUp(long[] words, int count, float[] tables, float[] sums, int lane) {
        for (int i = 0; i < count; i++) {
            long word = words[i];
            int sum = i * CALL_VECTORS + lane;
            FloatVector x = FloatVector.fromArray(FLOATS, sums, sum);
            FloatVector y = FloatVector.fromArray(FLOATS, sums, sum + LANES);
            int at = lane + 0 * TABLE + ((int) (word >>> 0) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + LANES).add(y);
            at = lane + 1 * TABLE + ((int) (word >>> 8) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + LANES).add(y);
            at = lane + 2 * TABLE + ((int) (word >>> 16) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + LANES).add(y);
            at = lane + 3 * TABLE + ((int) (word >>> 24) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + LANES).add(y);
            at = lane + 4 * TABLE + ((int) (word >>> 32) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + LANES).add(y);
            at = lane + 5 * TABLE + ((int) (word >>> 40) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + LANES).add(y);
            at = lane + 6 * TABLE + ((int) (word >>> 48) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + LANES).add(y);
            at = lane + 7 * TABLE + ((int) (word >>> 56) & 0xff) * CALL_VECTORS;
            x = FloatVector.fromArray(FLOATS, tables, at).add(x);
            y = FloatVector.fromArray(FLOATS, tables, at + LANES).add(y);
            x.intoArray(sums, sum);
            y.intoArray(sums, sum + LANES);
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
                multiplyAdd(
                                FloatVector.fromArray(FLOATS, factors, at),
                                filling,
                                FloatVector.fromArray(FLOATS, sums, sum))
                        .intoArray(sums, sum);
                multiplyAdd(
                                FloatVector.fromArray(FLOATS, factors, at + LANES),
                                filling,
                                FloatVector.fromArray(FLOATS, sums, sum + LANES))
                        .intoArray(sums, sum + LANES);
            }
        }
    }
}
