package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.DoubleLanes.DOUBLES;
import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.CALL_VECTORS;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loops for genotypes. The lanes run across the calls of a word, which are spread in a register. */
final class CallLanes {
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

    /** A byte for each lane of floats, or eight, which is the fewest that can be loaded. */
    static final VectorSpecies<Byte> BYTES =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Byte.SIZE * Math.max(8, FLOATS.length())));

    private static final int[] SHIFTS =
            IntStream.range(0, CALLS_PER_WORD).map(lane -> 2 * lane).toArray();
    private static final long[] LONG_SHIFTS =
            LongStream.range(0, CALLS_PER_WORD).map(lane -> 2 * lane).toArray();

    /** A double whose last bit counts one, so that a whole number can be written into it. */
    private static final double UNITS = 0x1p52;

    private CallLanes() {}

    /** Does the calls of each word from {@code lane} on, as many as a register holds. */
    static void add(
            int[] words, int start, int stride, int count, float[] weights, int from, float[] sums, int at, int lane) {
        IntVector shifts = IntVector.fromArray(INTS, SHIFTS, lane);
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero, c = zero, d = zero, e = zero, f = zero, g = zero, h = zero;
        int word = start;
        for (int w = from; w < from + count * CALL_VECTORS; w += CALL_VECTORS) {
            FloatVector calls = (FloatVector) IntVector.broadcast(INTS, words[word])
                    .lanewise(VectorOperators.LSHR, shifts)
                    .and(3)
                    .convertShape(VectorOperators.I2F, FLOATS, 0);
            word += stride;
            a = multiplyAdd(calls, FloatVector.broadcast(FLOATS, weights[w]), a);
            b = multiplyAdd(calls, FloatVector.broadcast(FLOATS, weights[w + 1]), b);
            c = multiplyAdd(calls, FloatVector.broadcast(FLOATS, weights[w + 2]), c);
            d = multiplyAdd(calls, FloatVector.broadcast(FLOATS, weights[w + 3]), d);
            e = multiplyAdd(calls, FloatVector.broadcast(FLOATS, weights[w + 4]), e);
            f = multiplyAdd(calls, FloatVector.broadcast(FLOATS, weights[w + 5]), f);
            g = multiplyAdd(calls, FloatVector.broadcast(FLOATS, weights[w + 6]), g);
            h = multiplyAdd(calls, FloatVector.broadcast(FLOATS, weights[w + 7]), h);
        }
        int first = at + lane;
        FloatVector.fromArray(FLOATS, sums, first).add(a).intoArray(sums, first);
        FloatVector.fromArray(FLOATS, sums, first + 16).add(b).intoArray(sums, first + 16);
        FloatVector.fromArray(FLOATS, sums, first + 32).add(c).intoArray(sums, first + 32);
        FloatVector.fromArray(FLOATS, sums, first + 48).add(d).intoArray(sums, first + 48);
        FloatVector.fromArray(FLOATS, sums, first + 64).add(e).intoArray(sums, first + 64);
        FloatVector.fromArray(FLOATS, sums, first + 80).add(f).intoArray(sums, first + 80);
        FloatVector.fromArray(FLOATS, sums, first + 96).add(g).intoArray(sums, first + 96);
        FloatVector.fromArray(FLOATS, sums, first + 112).add(h).intoArray(sums, first + 112);
    }

    /** Spreads whole words into doubles. */
    static void unpack(byte[] codes, int first, int words, double[] calls) {
        for (int word = 0; word < words; word++) {
            LongVector all = LongVector.broadcast(LONGS, ScalarKernel.counts(codes, first + word));
            for (int lane = 0; lane < CALLS_PER_WORD; lane += DOUBLES.length()) {
                all.lanewise(VectorOperators.LSHR, LongVector.fromArray(LONGS, LONG_SHIFTS, lane))
                        .and(3)
                        .or(Double.doubleToRawLongBits(UNITS))
                        .reinterpretAsDoubles()
                        .sub(UNITS)
                        .intoArray(calls, word * CALLS_PER_WORD + lane);
            }
        }
    }

    /** Spreads dosages into floats, up to a whole number of registers. */
    static void unpackDosages(byte[] codes, float[] copies, int start, int bound) {
        for (int at = 0; at < bound; at += FLOATS.length()) {
            IntVector grains = ((IntVector)
                            ByteVector.fromArray(BYTES, codes, at).convertShape(VectorOperators.B2I, INTS, 0))
                    .and(0xff)
                    .mul(Dosage.GRAINS_PER_STEP)
                    .add(Dosage.HALF)
                    .lanewise(VectorOperators.LSHR, Dosage.POINT);
            ((FloatVector) grains.convertShape(VectorOperators.I2F, FLOATS, 0))
                    .mul(Dosage.GRAIN)
                    .intoArray(copies, start + at);
        }
    }
}
