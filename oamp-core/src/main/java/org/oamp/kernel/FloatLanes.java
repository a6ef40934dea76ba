package org.oamp.kernel;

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
            ax = ax.add(line.mul(xs));
            ay = ay.add(line.mul(ys));
            line = FloatVector.fromArray(FLOATS, cells, b + i);
            bx = bx.add(line.mul(xs));
            by = by.add(line.mul(ys));
            line = FloatVector.fromArray(FLOATS, cells, c + i);
            cx = cx.add(line.mul(xs));
            cy = cy.add(line.mul(ys));
            line = FloatVector.fromArray(FLOATS, cells, d + i);
            dx = dx.add(line.mul(xs));
            dy = dy.add(line.mul(ys));
        }

        ax.intoArray(lanes, 0);
        bx.intoArray(lanes, FLOATS.length());
        cx.intoArray(lanes, 2 * FLOATS.length());
        dx.intoArray(lanes, 3 * FLOATS.length());
        ay.intoArray(lanes, 4 * FLOATS.length());
        by.intoArray(lanes, 5 * FLOATS.length());
        cy.intoArray(lanes, 6 * FLOATS.length());
        dy.intoArray(lanes, 7 * FLOATS.length());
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
            xs = xs.add(line.mul(ax));
            ys = ys.add(line.mul(ay));
            line = FloatVector.fromArray(FLOATS, cells, b + i);
            xs = xs.add(line.mul(bx));
            ys = ys.add(line.mul(by));
            line = FloatVector.fromArray(FLOATS, cells, c + i);
            xs = xs.add(line.mul(cx));
            ys = ys.add(line.mul(cy));
            line = FloatVector.fromArray(FLOATS, cells, d + i);
            xs = xs.add(line.mul(dx));
            ys = ys.add(line.mul(dy));
            xs.intoArray(x, i);
            ys.intoArray(y, i);
        }
    }
}
