package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loops for doubles. */
final class DoubleLanes {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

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

    /** Writes six rows of a product from {@code row} on, and two registers of each from {@code at} on. */
    static void multiply(double[][] left, double[][] right, double[][] product, int row, int at) {
        int last = left.length - 1, next = at + DOUBLES.length();
        double[] a = left[row], b = left[Math.min(row + 1, last)], c = left[Math.min(row + 2, last)];
        double[] d = left[Math.min(row + 3, last)],
                e = left[Math.min(row + 4, last)],
                f = left[Math.min(row + 5, last)];
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector ax = zero, bx = zero, cx = zero, dx = zero, ex = zero, fx = zero;
        DoubleVector ay = zero, by = zero, cy = zero, dy = zero, ey = zero, fy = zero;
        for (int k = 0; k < right.length; k++) {
            DoubleVector xs = DoubleVector.fromArray(DOUBLES, right[k], at);
            DoubleVector ys = DoubleVector.fromArray(DOUBLES, right[k], next);
            DoubleVector factor = DoubleVector.broadcast(DOUBLES, a[k]);
            ax = multiplyAdd(factor, xs, ax);
            ay = multiplyAdd(factor, ys, ay);
            factor = DoubleVector.broadcast(DOUBLES, b[k]);
            bx = multiplyAdd(factor, xs, bx);
            by = multiplyAdd(factor, ys, by);
            factor = DoubleVector.broadcast(DOUBLES, c[k]);
            cx = multiplyAdd(factor, xs, cx);
            cy = multiplyAdd(factor, ys, cy);
            factor = DoubleVector.broadcast(DOUBLES, d[k]);
            dx = multiplyAdd(factor, xs, dx);
            dy = multiplyAdd(factor, ys, dy);
            factor = DoubleVector.broadcast(DOUBLES, e[k]);
            ex = multiplyAdd(factor, xs, ex);
            ey = multiplyAdd(factor, ys, ey);
            factor = DoubleVector.broadcast(DOUBLES, f[k]);
            fx = multiplyAdd(factor, xs, fx);
            fy = multiplyAdd(factor, ys, fy);
        }
        double[] into = product[row];
        zero.add(ax).intoArray(into, at);
        zero.add(ay).intoArray(into, next);
        into = product[Math.min(row + 1, last)];
        zero.add(bx).intoArray(into, at);
        zero.add(by).intoArray(into, next);
        into = product[Math.min(row + 2, last)];
        zero.add(cx).intoArray(into, at);
        zero.add(cy).intoArray(into, next);
        into = product[Math.min(row + 3, last)];
        zero.add(dx).intoArray(into, at);
        zero.add(dy).intoArray(into, next);
        into = product[Math.min(row + 4, last)];
        zero.add(ex).intoArray(into, at);
        zero.add(ey).intoArray(into, next);
        into = product[Math.min(row + 5, last)];
        zero.add(fx).intoArray(into, at);
        zero.add(fy).intoArray(into, next);
    }
}
