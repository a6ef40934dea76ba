package org.oamp.numerics.kernel;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.oamp.numerics.kernel.DoubleLanes.DOUBLES;
import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.CALL_VECTORS;
import static org.oamp.numerics.kernel.Kernel.FACTORS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.GAP;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loops for genotypes. The lanes run across the calls of a word, which are spread in a register. */
final class CallLanes {
    /** The calls in an int. */
    static final int HALF = CALLS_PER_WORD / 2;

    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

    /** A byte for each lane of floats, or eight, which is the fewest that can be loaded. */
    static final VectorSpecies<Byte> BYTES =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Byte.SIZE * Math.max(8, FLOATS.length())));

    private static final int[] SHIFTS =
            IntStream.range(0, HALF).map(lane -> 2 * lane).toArray();
    private static final long[] LONG_SHIFTS =
            LongStream.range(0, CALLS_PER_WORD).map(lane -> 2 * lane).toArray();

    /** A double whose last bit counts one, so that a whole number can be written into it. */
    private static final double UNITS = 0x1p52;

    private CallLanes() {}

    /**
     * Does the calls from {@code lane} on in each half of each word, as many as a register holds. It needs a fused
     * multiply-add, since the compiler would inline no choice of one into so long a method.
     */
    static void add(CallWords some, float[] factors, int from, float[] sums, int at, int lane) {
        long[] words = some.words();
        int stride = some.stride();
        IntVector shifts = IntVector.fromArray(INTS, SHIFTS, lane);
        int firstFilling = some.firstFilling() + lane;
        FloatVector lowFillings =
                FloatVector.fromArray(FLOATS, some.fillings(), firstFilling).sub(GAP);
        FloatVector highFillings = FloatVector.fromArray(FLOATS, some.fillings(), firstFilling + HALF)
                .sub(GAP);
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a0 = zero, a1 = zero, a2 = zero, a3 = zero, a4 = zero, a5 = zero, a6 = zero, a7 = zero;
        FloatVector b0 = zero, b1 = zero, b2 = zero, b3 = zero, b4 = zero, b5 = zero, b6 = zero, b7 = zero;
        for (int w = from, word = some.start(); w < from + some.count() * FACTORS_PER_WORD; w += FACTORS_PER_WORD) {
            IntVector low = IntVector.broadcast(INTS, (int) words[word])
                    .lanewise(LSHR, shifts)
                    .and(3);
            IntVector high = IntVector.broadcast(INTS, (int) (words[word] >>> Integer.SIZE))
                    .lanewise(LSHR, shifts)
                    .and(3);
            word += stride;
            // Only a gap carries into the third bit. Multiplying by that is faster than a mask.
            FloatVector filling = FloatVector.broadcast(FLOATS, factors[w + CALL_VECTORS]);
            FloatVector a = ((FloatVector) low.add(1).lanewise(LSHR, 2).convertShape(I2F, FLOATS, 0))
                    .fma(filling.add(lowFillings), (FloatVector) low.convertShape(I2F, FLOATS, 0));
            FloatVector b = ((FloatVector) high.add(1).lanewise(LSHR, 2).convertShape(I2F, FLOATS, 0))
                    .fma(filling.add(highFillings), (FloatVector) high.convertShape(I2F, FLOATS, 0));
            FloatVector weight = FloatVector.broadcast(FLOATS, factors[w]);
            a0 = a.fma(weight, a0);
            b0 = b.fma(weight, b0);
            weight = FloatVector.broadcast(FLOATS, factors[w + 1]);
            a1 = a.fma(weight, a1);
            b1 = b.fma(weight, b1);
            weight = FloatVector.broadcast(FLOATS, factors[w + 2]);
            a2 = a.fma(weight, a2);
            b2 = b.fma(weight, b2);
            weight = FloatVector.broadcast(FLOATS, factors[w + 3]);
            a3 = a.fma(weight, a3);
            b3 = b.fma(weight, b3);
            weight = FloatVector.broadcast(FLOATS, factors[w + 4]);
            a4 = a.fma(weight, a4);
            b4 = b.fma(weight, b4);
            weight = FloatVector.broadcast(FLOATS, factors[w + 5]);
            a5 = a.fma(weight, a5);
            b5 = b.fma(weight, b5);
            weight = FloatVector.broadcast(FLOATS, factors[w + 6]);
            a6 = a.fma(weight, a6);
            b6 = b.fma(weight, b6);
            weight = FloatVector.broadcast(FLOATS, factors[w + 7]);
            a7 = a.fma(weight, a7);
            b7 = b.fma(weight, b7);
        }
        int first = at + lane;
        FloatVector.fromArray(FLOATS, sums, first).add(a0).intoArray(sums, first);
        FloatVector.fromArray(FLOATS, sums, first + HALF).add(b0).intoArray(sums, first + HALF);
        FloatVector.fromArray(FLOATS, sums, first + 2 * HALF).add(a1).intoArray(sums, first + 2 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 3 * HALF).add(b1).intoArray(sums, first + 3 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 4 * HALF).add(a2).intoArray(sums, first + 4 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 5 * HALF).add(b2).intoArray(sums, first + 5 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 6 * HALF).add(a3).intoArray(sums, first + 6 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 7 * HALF).add(b3).intoArray(sums, first + 7 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 8 * HALF).add(a4).intoArray(sums, first + 8 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 9 * HALF).add(b4).intoArray(sums, first + 9 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 10 * HALF).add(a5).intoArray(sums, first + 10 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 11 * HALF).add(b5).intoArray(sums, first + 11 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 12 * HALF).add(a6).intoArray(sums, first + 12 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 13 * HALF).add(b6).intoArray(sums, first + 13 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 14 * HALF).add(a7).intoArray(sums, first + 14 * HALF);
        FloatVector.fromArray(FLOATS, sums, first + 15 * HALF).add(b7).intoArray(sums, first + 15 * HALF);
    }

    /** Spreads whole words into doubles. */
    static void unpack(byte[] codes, int first, int words, double filling, double[] calls) {
        for (int word = 0; word < words; word++) {
            LongVector all = LongVector.broadcast(LONGS, ScalarKernel.counts(codes, first + word));
            for (int lane = 0; lane < CALLS_PER_WORD; lane += DOUBLES.length()) {
                DoubleVector counts = all.lanewise(LSHR, LongVector.fromArray(LONGS, LONG_SHIFTS, lane))
                        .and(3)
                        .or(Double.doubleToRawLongBits(UNITS))
                        .reinterpretAsDoubles()
                        .sub(UNITS);
                counts.blend(DoubleVector.broadcast(DOUBLES, filling), counts.eq(GAP))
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
                    .lanewise(LSHR, Dosage.POINT);
            ((FloatVector) grains.convertShape(I2F, FLOATS, 0))
                    .mul(Dosage.GRAIN)
                    .intoArray(copies, start + at);
        }
    }
}
