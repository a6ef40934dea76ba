package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loops for doubles. */
final class DoubleLanes {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

    /** An odd number of cache lines, so that rows do not compete for the cache. As a constant, it takes no register. */
    static final int STRIDE = 136;

    /** The columns that {@link #addProduct} takes. */
    static final int TILE_COLUMNS = 2 * DOUBLES.length();

    private DoubleLanes() {}

    /** Writes the lanes of each of the eight sums in turn. */
    static void dots(double[][] panel, double[] x, double[] y, int from, int to, double[] lanes) {
        double[] a = panel[0], b = panel[1], c = panel[2], d = panel[3];
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector ax = zero, bx = zero, cx = zero, dx = zero, ay = zero, by = zero, cy = zero, dy = zero;
        for (int i = from; i < to; i += DOUBLES.length()) {
            DoubleVector xs = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector ys = DoubleVector.fromArray(DOUBLES, y, i);
            DoubleVector line = DoubleVector.fromArray(DOUBLES, a, i);
            ax = multiplyAdd(line, xs, ax);
            ay = multiplyAdd(line, ys, ay);
            line = DoubleVector.fromArray(DOUBLES, b, i);
            bx = multiplyAdd(line, xs, bx);
            by = multiplyAdd(line, ys, by);
            line = DoubleVector.fromArray(DOUBLES, c, i);
            cx = multiplyAdd(line, xs, cx);
            cy = multiplyAdd(line, ys, cy);
            line = DoubleVector.fromArray(DOUBLES, d, i);
            dx = multiplyAdd(line, xs, dx);
            dy = multiplyAdd(line, ys, dy);
        }

        zero.add(ax).intoArray(lanes, 0);
        zero.add(bx).intoArray(lanes, DOUBLES.length());
        zero.add(cx).intoArray(lanes, 2 * DOUBLES.length());
        zero.add(dx).intoArray(lanes, 3 * DOUBLES.length());
        zero.add(ay).intoArray(lanes, 4 * DOUBLES.length());
        zero.add(by).intoArray(lanes, 5 * DOUBLES.length());
        zero.add(cy).intoArray(lanes, 6 * DOUBLES.length());
        zero.add(dy).intoArray(lanes, 7 * DOUBLES.length());
    }

    /**
     * Adds a product to five rows of sums, and to two registers of each from {@code at} on. The rows of all three lie a stride apart.
     */
    static void addProduct(double[] left, double[] right, double[] sums, int at, int depth) {
        int next = at + DOUBLES.length();
        DoubleVector ax = DoubleVector.fromArray(DOUBLES, sums, at);
        DoubleVector ay = DoubleVector.fromArray(DOUBLES, sums, next);
        DoubleVector bx = DoubleVector.fromArray(DOUBLES, sums, at + STRIDE);
        DoubleVector by = DoubleVector.fromArray(DOUBLES, sums, next + STRIDE);
        DoubleVector cx = DoubleVector.fromArray(DOUBLES, sums, at + 2 * STRIDE);
        DoubleVector cy = DoubleVector.fromArray(DOUBLES, sums, next + 2 * STRIDE);
        DoubleVector dx = DoubleVector.fromArray(DOUBLES, sums, at + 3 * STRIDE);
        DoubleVector dy = DoubleVector.fromArray(DOUBLES, sums, next + 3 * STRIDE);
        DoubleVector ex = DoubleVector.fromArray(DOUBLES, sums, at + 4 * STRIDE);
        DoubleVector ey = DoubleVector.fromArray(DOUBLES, sums, next + 4 * STRIDE);
        for (int k = 0, own = at; k < depth; k++, own += STRIDE) {
            DoubleVector xs = DoubleVector.fromArray(DOUBLES, right, own);
            DoubleVector ys = DoubleVector.fromArray(DOUBLES, right, own + DOUBLES.length());
            DoubleVector factor = DoubleVector.broadcast(DOUBLES, left[DoubleTiles.START + k]);
            ax = multiplyAdd(factor, xs, ax);
            ay = multiplyAdd(factor, ys, ay);
            factor = DoubleVector.broadcast(DOUBLES, left[DoubleTiles.START + k + STRIDE]);
            bx = multiplyAdd(factor, xs, bx);
            by = multiplyAdd(factor, ys, by);
            factor = DoubleVector.broadcast(DOUBLES, left[DoubleTiles.START + k + 2 * STRIDE]);
            cx = multiplyAdd(factor, xs, cx);
            cy = multiplyAdd(factor, ys, cy);
            factor = DoubleVector.broadcast(DOUBLES, left[DoubleTiles.START + k + 3 * STRIDE]);
            dx = multiplyAdd(factor, xs, dx);
            dy = multiplyAdd(factor, ys, dy);
            factor = DoubleVector.broadcast(DOUBLES, left[DoubleTiles.START + k + 4 * STRIDE]);
            ex = multiplyAdd(factor, xs, ex);
            ey = multiplyAdd(factor, ys, ey);
        }

        DoubleVector zero = DoubleVector.zero(DOUBLES);
        zero.add(ax).intoArray(sums, at);
        zero.add(ay).intoArray(sums, next);
        zero.add(bx).intoArray(sums, at + STRIDE);
        zero.add(by).intoArray(sums, next + STRIDE);
        zero.add(cx).intoArray(sums, at + 2 * STRIDE);
        zero.add(cy).intoArray(sums, next + 2 * STRIDE);
        zero.add(dx).intoArray(sums, at + 3 * STRIDE);
        zero.add(dy).intoArray(sums, next + 3 * STRIDE);
        zero.add(ex).intoArray(sums, at + 4 * STRIDE);
        zero.add(ey).intoArray(sums, next + 4 * STRIDE);
    }
}
