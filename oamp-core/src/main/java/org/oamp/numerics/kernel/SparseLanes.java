package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;

/**
 * {@link VectorKernel}'s loops for sparse lines. The lanes run across the vectors of a group, and not along the line. Each
 * count of registers has its own loops, since a branch among them makes the compiler put the vectors on the heap.
 */
final class SparseLanes {
    static final int LANES = FLOATS.length();

    private SparseLanes() {}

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

    static void gatherSeven(int[] places, float[] entries, int size, float[] group, float[] dots, int from) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero, c = zero, d = zero, e = zero, f = zero, g = zero;
        for (int i = 0; i < size; i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, entries[i]);
            int at = dots.length * places[i] + from;
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
            b = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + LANES), b);
            c = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 2 * LANES), c);
            d = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 3 * LANES), d);
            e = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 4 * LANES), e);
            f = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 5 * LANES), f);
            g = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 6 * LANES), g);
        }
        zero.add(a).intoArray(dots, from);
        zero.add(b).intoArray(dots, from + LANES);
        zero.add(c).intoArray(dots, from + 2 * LANES);
        zero.add(d).intoArray(dots, from + 3 * LANES);
        zero.add(e).intoArray(dots, from + 4 * LANES);
        zero.add(f).intoArray(dots, from + 5 * LANES);
        zero.add(g).intoArray(dots, from + 6 * LANES);
    }

    static void scatterSeven(int[] places, float[] entries, int size, float[] weights, float[] group, int from) {
        FloatVector a = FloatVector.fromArray(FLOATS, weights, from);
        FloatVector b = FloatVector.fromArray(FLOATS, weights, from + LANES);
        FloatVector c = FloatVector.fromArray(FLOATS, weights, from + 2 * LANES);
        FloatVector d = FloatVector.fromArray(FLOATS, weights, from + 3 * LANES);
        FloatVector e = FloatVector.fromArray(FLOATS, weights, from + 4 * LANES);
        FloatVector f = FloatVector.fromArray(FLOATS, weights, from + 5 * LANES);
        FloatVector g = FloatVector.fromArray(FLOATS, weights, from + 6 * LANES);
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
            multiplyAdd(entry, e, FloatVector.fromArray(FLOATS, group, at + 4 * LANES))
                    .intoArray(group, at + 4 * LANES);
            multiplyAdd(entry, f, FloatVector.fromArray(FLOATS, group, at + 5 * LANES))
                    .intoArray(group, at + 5 * LANES);
            multiplyAdd(entry, g, FloatVector.fromArray(FLOATS, group, at + 6 * LANES))
                    .intoArray(group, at + 6 * LANES);
        }
    }
}
