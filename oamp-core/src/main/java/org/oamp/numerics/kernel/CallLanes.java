package org.oamp.numerics.kernel;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.oamp.numerics.kernel.DoubleLanes.DOUBLES;
import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.GAP;

import java.util.stream.LongStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loops that unpack genotypes. The lanes run across the calls of a word, which are spread in a register. */
final class CallLanes {
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

    /** A byte for each lane of floats, or eight, which is the fewest that can be loaded. */
    static final VectorSpecies<Byte> BYTES =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Byte.SIZE * Math.max(8, FLOATS.length())));

    private static final long[] LONG_SHIFTS =
            LongStream.range(0, CALLS_PER_WORD).map(lane -> 2 * lane).toArray();

    /** A double whose last bit counts one, so that a whole number can be written into it. */
    private static final double UNITS = 0x1p52;

    private CallLanes() {}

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
