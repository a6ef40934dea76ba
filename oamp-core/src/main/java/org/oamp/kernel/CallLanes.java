package org.oamp.kernel;

import static org.oamp.kernel.FloatLanes.FLOATS;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loop for PLINK's codes. */
final class CallLanes {
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int CALLS_PER_WORD = 16;
    private static final int[] HIGH_BITS =
            IntStream.range(0, CALLS_PER_WORD).map(lane -> 2 << (2 * lane)).toArray();
    private static final int[] BOTH_BITS =
            IntStream.range(0, CALLS_PER_WORD).map(lane -> 3 << (2 * lane)).toArray();

    private CallLanes() {}

    /** Unpacks whole words, and returns the number of calls in them. */
    static int unpack(byte[] codes, float[] calls, int start, int length) {
        int bound = FLOATS.length() > CALLS_PER_WORD ? 0 : length - length % CALLS_PER_WORD;
        for (int word = 0; word < bound; word += CALLS_PER_WORD) {
            int packed = (int) WORDS.get(codes, word / 4);
            for (int i = 0; i < CALLS_PER_WORD; i += FLOATS.length()) {
                IntVector bits = IntVector.broadcast(INTS, packed >>> (2 * i));
                IntVector high = IntVector.fromArray(INTS, HIGH_BITS, 0);
                IntVector both = IntVector.fromArray(INTS, BOTH_BITS, 0);
                FloatVector.broadcast(FLOATS, 2)
                        .blend(
                                FloatVector.broadcast(FLOATS, 1),
                                bits.and(high).eq(high).cast(FLOATS))
                        .blend(FloatVector.zero(FLOATS), bits.and(both).eq(both).cast(FLOATS))
                        .intoArray(calls, start + word + i);
            }
        }
        return bound;
    }
}
