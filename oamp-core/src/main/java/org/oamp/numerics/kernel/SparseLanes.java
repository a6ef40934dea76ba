package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.Kernel.LEAD;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;

/**
 * {@link VectorKernel}'s loops for sparse lines. The lanes run across the vectors of a group, and not along the line. Each count of
 * registers has its own loops, since a branch among them makes the compiler put the vectors on the heap. They decode the entries
 * themselves, while they wait for the group.
 */
final class SparseLanes {
    static final int LANES = FLOATS.length();

    private SparseLanes() {}

    static void gatherOne(SparseVector line, float[] group, float[] dots, int from) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero;
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = dots.length * (codes[i] >> bits) + from + LEAD;
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
        }
        zero.add(a).intoArray(dots, from);
    }

    static void scatterOne(SparseVector line, float[] weights, float[] group, int from) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector a = FloatVector.fromArray(FLOATS, weights, from);
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = weights.length * (codes[i] >> bits) + from + LEAD;
            multiplyAdd(entry, a, FloatVector.fromArray(FLOATS, group, at)).intoArray(group, at);
        }
    }

    static void gatherTwo(SparseVector line, float[] group, float[] dots, int from) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero;
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = dots.length * (codes[i] >> bits) + from + LEAD;
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
            b = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + LANES), b);
        }
        zero.add(a).intoArray(dots, from);
        zero.add(b).intoArray(dots, from + LANES);
    }

    static void scatterTwo(SparseVector line, float[] weights, float[] group, int from) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector a = FloatVector.fromArray(FLOATS, weights, from);
        FloatVector b = FloatVector.fromArray(FLOATS, weights, from + LANES);
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = weights.length * (codes[i] >> bits) + from + LEAD;
            multiplyAdd(entry, a, FloatVector.fromArray(FLOATS, group, at)).intoArray(group, at);
            multiplyAdd(entry, b, FloatVector.fromArray(FLOATS, group, at + LANES))
                    .intoArray(group, at + LANES);
        }
    }

    static void gatherFour(SparseVector line, float[] group, float[] dots, int from) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero, c = zero, d = zero;
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = dots.length * (codes[i] >> bits) + from + LEAD;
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

    static void scatterFour(SparseVector line, float[] weights, float[] group, int from) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector a = FloatVector.fromArray(FLOATS, weights, from);
        FloatVector b = FloatVector.fromArray(FLOATS, weights, from + LANES);
        FloatVector c = FloatVector.fromArray(FLOATS, weights, from + 2 * LANES);
        FloatVector d = FloatVector.fromArray(FLOATS, weights, from + 3 * LANES);
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = weights.length * (codes[i] >> bits) + from + LEAD;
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
