package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.Kernel.LEAD;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loops for floats. */
final class FloatLanes {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    private FloatLanes() {}

    /** Writes the lanes of each of the eight sums in turn. */
    static void dots(float[] entries, int start, float[] x, float[] y, int from, int to, float[] lanes) {
        int length = x.length - LEAD;
        int b = start + length, c = b + length, d = c + length;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector ax = zero, bx = zero, cx = zero, dx = zero;
        FloatVector ay = zero, by = zero, cy = zero, dy = zero;
        for (int i = from; i < to; i += FLOATS.length()) {
            FloatVector xs = FloatVector.fromArray(FLOATS, x, LEAD + i);
            FloatVector ys = FloatVector.fromArray(FLOATS, y, LEAD + i);
            FloatVector line = FloatVector.fromArray(FLOATS, entries, start + i);
            ax = multiplyAdd(line, xs, ax);
            ay = multiplyAdd(line, ys, ay);
            line = FloatVector.fromArray(FLOATS, entries, b + i);
            bx = multiplyAdd(line, xs, bx);
            by = multiplyAdd(line, ys, by);
            line = FloatVector.fromArray(FLOATS, entries, c + i);
            cx = multiplyAdd(line, xs, cx);
            cy = multiplyAdd(line, ys, cy);
            line = FloatVector.fromArray(FLOATS, entries, d + i);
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

    static void accumulate(float[] entries, int start, double[] weights, int at, float[] x, float[] y, int to) {
        int length = x.length - LEAD;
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
            FloatVector xs = FloatVector.fromArray(FLOATS, x, LEAD + i);
            FloatVector ys = FloatVector.fromArray(FLOATS, y, LEAD + i);
            FloatVector line = FloatVector.fromArray(FLOATS, entries, start + i);
            xs = multiplyAdd(line, ax, xs);
            ys = multiplyAdd(line, ay, ys);
            line = FloatVector.fromArray(FLOATS, entries, b + i);
            xs = multiplyAdd(line, bx, xs);
            ys = multiplyAdd(line, by, ys);
            line = FloatVector.fromArray(FLOATS, entries, c + i);
            xs = multiplyAdd(line, cx, xs);
            ys = multiplyAdd(line, cy, ys);
            line = FloatVector.fromArray(FLOATS, entries, d + i);
            xs = multiplyAdd(line, dx, xs);
            ys = multiplyAdd(line, dy, ys);
            xs.intoArray(x, LEAD + i);
            ys.intoArray(y, LEAD + i);
        }
    }

    /** Adds the terms from {@code from} up to {@code to} to six rows of a product, and to two registers of each. */
    static void addProduct(
            FloatMatrix left, FloatMatrix right, FloatMatrix product, int row, int column, int from, int to) {
        float[] factors = left.entries(), terms = right.entries(), sums = product.entries();
        int a = left.startOf(row), b = left.startOf(row + 1), c = left.startOf(row + 2);
        int d = left.startOf(row + 3), e = left.startOf(row + 4), f = left.startOf(row + 5);
        int stride = right.stride(), lanes = FLOATS.length();
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector ax = zero, bx = zero, cx = zero, dx = zero, ex = zero, fx = zero;
        FloatVector ay = zero, by = zero, cy = zero, dy = zero, ey = zero, fy = zero;
        for (int k = from, at = right.startOf(from) + column; k < to; k++, at += stride) {
            FloatVector xs = FloatVector.fromArray(FLOATS, terms, at);
            FloatVector ys = FloatVector.fromArray(FLOATS, terms, at + lanes);
            FloatVector factor = FloatVector.broadcast(FLOATS, factors[a + k]);
            ax = multiplyAdd(factor, xs, ax);
            ay = multiplyAdd(factor, ys, ay);
            factor = FloatVector.broadcast(FLOATS, factors[b + k]);
            bx = multiplyAdd(factor, xs, bx);
            by = multiplyAdd(factor, ys, by);
            factor = FloatVector.broadcast(FLOATS, factors[c + k]);
            cx = multiplyAdd(factor, xs, cx);
            cy = multiplyAdd(factor, ys, cy);
            factor = FloatVector.broadcast(FLOATS, factors[d + k]);
            dx = multiplyAdd(factor, xs, dx);
            dy = multiplyAdd(factor, ys, dy);
            factor = FloatVector.broadcast(FLOATS, factors[e + k]);
            ex = multiplyAdd(factor, xs, ex);
            ey = multiplyAdd(factor, ys, ey);
            factor = FloatVector.broadcast(FLOATS, factors[f + k]);
            fx = multiplyAdd(factor, xs, fx);
            fy = multiplyAdd(factor, ys, fy);
        }
        a = product.startOf(row) + column;
        b = product.startOf(row + 1) + column;
        c = product.startOf(row + 2) + column;
        d = product.startOf(row + 3) + column;
        e = product.startOf(row + 4) + column;
        f = product.startOf(row + 5) + column;
        // All are read before any is written, since the last row may stand in several places.
        ax = FloatVector.fromArray(FLOATS, sums, a).add(ax);
        ay = FloatVector.fromArray(FLOATS, sums, a + lanes).add(ay);
        bx = FloatVector.fromArray(FLOATS, sums, b).add(bx);
        by = FloatVector.fromArray(FLOATS, sums, b + lanes).add(by);
        cx = FloatVector.fromArray(FLOATS, sums, c).add(cx);
        cy = FloatVector.fromArray(FLOATS, sums, c + lanes).add(cy);
        dx = FloatVector.fromArray(FLOATS, sums, d).add(dx);
        dy = FloatVector.fromArray(FLOATS, sums, d + lanes).add(dy);
        ex = FloatVector.fromArray(FLOATS, sums, e).add(ex);
        ey = FloatVector.fromArray(FLOATS, sums, e + lanes).add(ey);
        fx = FloatVector.fromArray(FLOATS, sums, f).add(fx);
        fy = FloatVector.fromArray(FLOATS, sums, f + lanes).add(fy);
        ax.intoArray(sums, a);
        ay.intoArray(sums, a + lanes);
        bx.intoArray(sums, b);
        by.intoArray(sums, b + lanes);
        cx.intoArray(sums, c);
        cy.intoArray(sums, c + lanes);
        dx.intoArray(sums, d);
        dy.intoArray(sums, d + lanes);
        ex.intoArray(sums, e);
        ey.intoArray(sums, e + lanes);
        fx.intoArray(sums, f);
        fy.intoArray(sums, f + lanes);
    }
}
