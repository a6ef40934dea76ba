package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loops for floats, on a pair of vectors. */
final class FloatLanes {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    private FloatLanes() {}

    /** Writes the lanes of each of the eight sums in turn. */
    static void dots(float[] cells, int start, float[] x, float[] y, int from, int to, float[] lanes) {
        int length = x.length;
        int b = start + length, c = b + length, d = c + length;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector ax = zero, bx = zero, cx = zero, dx = zero;
        FloatVector ay = zero, by = zero, cy = zero, dy = zero;
        for (int i = from; i < to; i += FLOATS.length()) {
            FloatVector xs = FloatVector.fromArray(FLOATS, x, i);
            FloatVector ys = FloatVector.fromArray(FLOATS, y, i);
            FloatVector line = FloatVector.fromArray(FLOATS, cells, start + i);
            ax = multiplyAdd(line, xs, ax);
            ay = multiplyAdd(line, ys, ay);
            line = FloatVector.fromArray(FLOATS, cells, b + i);
            bx = multiplyAdd(line, xs, bx);
            by = multiplyAdd(line, ys, by);
            line = FloatVector.fromArray(FLOATS, cells, c + i);
            cx = multiplyAdd(line, xs, cx);
            cy = multiplyAdd(line, ys, cy);
            line = FloatVector.fromArray(FLOATS, cells, d + i);
            dx = multiplyAdd(line, xs, dx);
            dy = multiplyAdd(line, ys, dy);
        }

        zero.add(ax).intoArray(lanes, 0);
        zero.add(bx).intoArray(lanes, FLOATS.length());
        zero.add(cx).intoArray(lanes, 2 * FLOATS.length());
        zero.add(dx).intoArray(lanes, 3 * FLOATS.length());
        zero.add(ay).intoArray(lanes, 4 * FLOATS.length());
        zero.add(by).intoArray(lanes, 5 * FLOATS.length());
        zero.add(cy).intoArray(lanes, 6 * FLOATS.length());
        zero.add(dy).intoArray(lanes, 7 * FLOATS.length());
    }

    static void accumulate(float[] cells, int start, double[] weights, int at, float[] x, float[] y, int to) {
        int length = x.length;
        int b = start + length, c = b + length, d = c + length;
        FloatVector ax = FloatVector.broadcast(FLOATS, (float) weights[at]);
        FloatVector bx = FloatVector.broadcast(FLOATS, (float) weights[at + 1]);
        FloatVector cx = FloatVector.broadcast(FLOATS, (float) weights[at + 2]);
        FloatVector dx = FloatVector.broadcast(FLOATS, (float) weights[at + 3]);
        FloatVector ay = FloatVector.broadcast(FLOATS, (float) weights[at + 4]);
        FloatVector by = FloatVector.broadcast(FLOATS, (float) weights[at + 5]);
        FloatVector cy = FloatVector.broadcast(FLOATS, (float) weights[at + 6]);
        FloatVector dy = FloatVector.broadcast(FLOATS, (float) weights[at + 7]);
        for (int i = 0; i < to; i += FLOATS.length()) {
            FloatVector xs = FloatVector.fromArray(FLOATS, x, i);
            FloatVector ys = FloatVector.fromArray(FLOATS, y, i);
            FloatVector line = FloatVector.fromArray(FLOATS, cells, start + i);
            xs = multiplyAdd(line, ax, xs);
            ys = multiplyAdd(line, ay, ys);
            line = FloatVector.fromArray(FLOATS, cells, b + i);
            xs = multiplyAdd(line, bx, xs);
            ys = multiplyAdd(line, by, ys);
            line = FloatVector.fromArray(FLOATS, cells, c + i);
            xs = multiplyAdd(line, cx, xs);
            ys = multiplyAdd(line, cy, ys);
            line = FloatVector.fromArray(FLOATS, cells, d + i);
            xs = multiplyAdd(line, dx, xs);
            ys = multiplyAdd(line, dy, ys);
            xs.intoArray(x, i);
            ys.intoArray(y, i);
        }
    }
}
