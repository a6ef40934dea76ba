package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;

/** {@link VectorKernel}'s loops for sparse lines. The lanes run across the vectors of a group, and not along the line. */
final class SparseLanes {
    /** Two registers, which with AVX2 is one cache line. */
    static final int GROUP = 2 * FLOATS.length();

    private SparseLanes() {}

    static void gather(int[] places, double[] entries, int size, float[] group, float[] dots) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector low = zero, high = zero;
        for (int i = 0; i < size; i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) entries[i]);
            int at = GROUP * places[i];
            low = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), low);
            high = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + FLOATS.length()), high);
        }
        zero.add(low).intoArray(dots, 0);
        zero.add(high).intoArray(dots, FLOATS.length());
    }

    static void scatter(int[] places, double[] entries, int size, float[] weights, float[] group) {
        FloatVector low = FloatVector.fromArray(FLOATS, weights, 0);
        FloatVector high = FloatVector.fromArray(FLOATS, weights, FLOATS.length());
        for (int i = 0; i < size; i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) entries[i]);
            int at = GROUP * places[i];
            int next = at + FLOATS.length();
            multiplyAdd(entry, low, FloatVector.fromArray(FLOATS, group, at)).intoArray(group, at);
            multiplyAdd(entry, high, FloatVector.fromArray(FLOATS, group, next)).intoArray(group, next);
        }
    }
}
