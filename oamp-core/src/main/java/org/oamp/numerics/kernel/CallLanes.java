package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.FloatLanes.FLOATS;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loop for PLINK's codes. */
final class CallLanes {
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int CALLS_PER_WORD = 16;
    private static final int LOW_BITS = 0x55555555;
    private static final int[] SHIFTS =
            IntStream.range(0, CALLS_PER_WORD).map(lane -> 2 * lane).toArray();

    private CallLanes() {}

    /** Unpacks whole words, and returns the number of calls in them. */
    static int unpack(byte[] codes, float[] calls, int start, int length) {
        int bound = FLOATS.length() > CALLS_PER_WORD ? 0 : length - length % CALLS_PER_WORD;
        for (int word = 0; word < bound / CALLS_PER_WORD; word++) {
            // A code's count is the number of its bits that are clear.
            int clear = ~(int) WORDS.get(codes, word * Integer.BYTES);
            int counts = (clear & LOW_BITS) + ((clear >>> 1) & LOW_BITS);
            IntVector all = IntVector.broadcast(INTS, counts);
            for (int i = 0; i < CALLS_PER_WORD; i += FLOATS.length()) {
                IntVector spread = all.lanewise(VectorOperators.LSHR, IntVector.fromArray(INTS, SHIFTS, i))
                        .and(3);
                ((FloatVector) spread.convertShape(VectorOperators.I2F, FLOATS, 0))
                        .intoArray(calls, start + word * CALLS_PER_WORD + i);
            }
        }
        return bound;
    }
}
