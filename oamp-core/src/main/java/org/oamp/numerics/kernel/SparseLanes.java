package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;

/** {@link VectorKernel}'s loops for sparse lines. The lanes run across the vectors of a group, and not along the line, three or four registers at a time. */
final class SparseLanes {
    static final int LANES = FLOATS.length();

    private SparseLanes() {}

    static void gatherThree(int[] places, float[] entries, int size, float[] group, float[] dots, int from) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero, c = zero;
        for (int i = 0; i < size; i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, entries[i]);
            int at = dots.length * places[i] + from;
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
            b = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + LANES), b);
            c = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 2 * LANES), c);
        }
        zero.add(a).intoArray(dots, from);
        zero.add(b).intoArray(dots, from + LANES);
        zero.add(c).intoArray(dots, from + 2 * LANES);
    }

    static void scatterThree(int[] places, float[] entries, int size, float[] weights, float[] group, int from) {
        FloatVector a = FloatVector.fromArray(FLOATS, weights, from);
        FloatVector b = FloatVector.fromArray(FLOATS, weights, from + LANES);
        FloatVector c = FloatVector.fromArray(FLOATS, weights, from + 2 * LANES);
        for (int i = 0; i < size; i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, entries[i]);
            int at = weights.length * places[i] + from;
            multiplyAdd(entry, a, FloatVector.fromArray(FLOATS, group, at)).intoArray(group, at);
            multiplyAdd(entry, b, FloatVector.fromArray(FLOATS, group, at + LANES))
                    .intoArray(group, at + LANES);
            multiplyAdd(entry, c, FloatVector.fromArray(FLOATS, group, at + 2 * LANES))
                    .intoArray(group, at + 2 * LANES);
        }
    }

    static void gatherFour(int[] places, float[] entries, int size, float[] group, float[] dots, int from) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero, c = zero, d = zero;
        for (int i = 0; i < size; i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, entries[i]);
            int at = dots.length * places[i] + from;
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
            b = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + LANES), b);
            c = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 2 * LANES), c);
            d = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 3 * LANES), d);
        }
        zero.add(a).intoArray(dots, from);
        zero.add(b).intoArray(dots, from + LANES);
        zero.add(c).intoArray(dots, from + 2 * LANES);
        zero.add(d).intoArray(dots, from + 3 * LANES);
    }

    static void scatterFour(int[] places, float[] entries, int size, float[] weights, float[] group, int from) {
        FloatVector a = FloatVector.fromArray(FLOATS, weights, from);
        FloatVector b = FloatVector.fromArray(FLOATS, weights, from + LANES);
        FloatVector c = FloatVector.fromArray(FLOATS, weights, from + 2 * LANES);
        FloatVector d = FloatVector.fromArray(FLOATS, weights, from + 3 * LANES);
        for (int i = 0; i < size; i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, entries[i]);
            int at = weights.length * places[i] + from;
            multiplyAdd(entry, a, FloatVector.fromArray(FLOATS, group, at)).intoArray(group, at);
            multiplyAdd(entry, b, FloatVector.fromArray(FLOATS, group, at + LANES))
                    .intoArray(group, at + LANES);
            multiplyAdd(entry, c, FloatVector.fromArray(FLOATS, group, at + 2 * LANES))
                    .intoArray(group, at + 2 * LANES);
            multiplyAdd(entry, d, FloatVector.fromArray(FLOATS, group, at + 3 * LANES))
                    .intoArray(group, at + 3 * LANES);
        }
    }
}
