package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.Kernel.LEAD;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;

/**
 * {@link VectorKernel}'s loops for sparse lines. The lanes run across the vectors of a group, and not along the line. Each count of
 * registers has its own loops, since a branch among them makes the compiler put the vectors on the heap. They decode the entries
 * themselves, while they wait for the group. A stride that is not a constant would cost them a fifth more.
 */
final class SparseLanes {
    static final int LANES = FLOATS.length();

    private SparseLanes() {}

    static void gatherOne(SparseVector line, float[] group, float[] dots) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero;
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = LEAD + LANES * (codes[i] >> bits);
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
        }
        zero.add(a).intoArray(dots, 0);
    }

    static void scatterOne(SparseVector line, float[] weights, float[] group) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector a = FloatVector.fromArray(FLOATS, weights, 0);
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = LEAD + LANES * (codes[i] >> bits);
            multiplyAdd(entry, a, FloatVector.fromArray(FLOATS, group, at)).intoArray(group, at);
        }
    }

    static void gatherTwo(SparseVector line, float[] group, float[] dots) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero;
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = LEAD + 2 * LANES * (codes[i] >> bits);
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
            b = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + LANES), b);
        }
        zero.add(a).intoArray(dots, 0);
        zero.add(b).intoArray(dots, LANES);
    }

    static void scatterTwo(SparseVector line, float[] weights, float[] group) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector a = FloatVector.fromArray(FLOATS, weights, 0);
        FloatVector b = FloatVector.fromArray(FLOATS, weights, LANES);
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = LEAD + 2 * LANES * (codes[i] >> bits);
            multiplyAdd(entry, a, FloatVector.fromArray(FLOATS, group, at)).intoArray(group, at);
            multiplyAdd(entry, b, FloatVector.fromArray(FLOATS, group, at + LANES))
                    .intoArray(group, at + LANES);
        }
    }

    static void gatherFour(SparseVector line, float[] group, float[] dots) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero, c = zero, d = zero;
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = LEAD + 4 * LANES * (codes[i] >> bits);
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
            b = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + LANES), b);
            c = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 2 * LANES), c);
            d = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 3 * LANES), d);
        }
        zero.add(a).intoArray(dots, 0);
        zero.add(b).intoArray(dots, LANES);
        zero.add(c).intoArray(dots, 2 * LANES);
        zero.add(d).intoArray(dots, 3 * LANES);
    }

    static void scatterFour(SparseVector line, float[] weights, float[] group) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector a = FloatVector.fromArray(FLOATS, weights, 0);
        FloatVector b = FloatVector.fromArray(FLOATS, weights, LANES);
        FloatVector c = FloatVector.fromArray(FLOATS, weights, 2 * LANES);
        FloatVector d = FloatVector.fromArray(FLOATS, weights, 3 * LANES);
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = LEAD + 4 * LANES * (codes[i] >> bits);
            multiplyAdd(entry, a, FloatVector.fromArray(FLOATS, group, at)).intoArray(group, at);
            multiplyAdd(entry, b, FloatVector.fromArray(FLOATS, group, at + LANES))
                    .intoArray(group, at + LANES);
            multiplyAdd(entry, c, FloatVector.fromArray(FLOATS, group, at + 2 * LANES))
                    .intoArray(group, at + 2 * LANES);
            multiplyAdd(entry, d, FloatVector.fromArray(FLOATS, group, at + 3 * LANES))
                    .intoArray(group, at + 3 * LANES);
        }
    }

    static void gatherSeven(SparseVector line, float[] group, float[] dots) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a = zero, b = zero, c = zero, d = zero, e = zero, f = zero, g = zero;
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = LEAD + 7 * LANES * (codes[i] >> bits);
            a = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at), a);
            b = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + LANES), b);
            c = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 2 * LANES), c);
            d = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 3 * LANES), d);
            e = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 4 * LANES), e);
            f = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 5 * LANES), f);
            g = multiplyAdd(entry, FloatVector.fromArray(FLOATS, group, at + 6 * LANES), g);
        }
        zero.add(a).intoArray(dots, 0);
        zero.add(b).intoArray(dots, LANES);
        zero.add(c).intoArray(dots, 2 * LANES);
        zero.add(d).intoArray(dots, 3 * LANES);
        zero.add(e).intoArray(dots, 4 * LANES);
        zero.add(f).intoArray(dots, 5 * LANES);
        zero.add(g).intoArray(dots, 6 * LANES);
    }

    static void scatterSeven(SparseVector line, float[] weights, float[] group) {
        int[] codes = line.codes();
        double[] values = line.values();
        int bits = line.indexBits(), mask = (1 << bits) - 1, own = bits == 0 ? -1 : 0;
        FloatVector a = FloatVector.fromArray(FLOATS, weights, 0);
        FloatVector b = FloatVector.fromArray(FLOATS, weights, LANES);
        FloatVector c = FloatVector.fromArray(FLOATS, weights, 2 * LANES);
        FloatVector d = FloatVector.fromArray(FLOATS, weights, 3 * LANES);
        FloatVector e = FloatVector.fromArray(FLOATS, weights, 4 * LANES);
        FloatVector f = FloatVector.fromArray(FLOATS, weights, 5 * LANES);
        FloatVector g = FloatVector.fromArray(FLOATS, weights, 6 * LANES);
        for (int i = 0; i < line.size(); i++) {
            FloatVector entry = FloatVector.broadcast(FLOATS, (float) values[(codes[i] & mask) + (i & own)]);
            int at = LEAD + 7 * LANES * (codes[i] >> bits);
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
