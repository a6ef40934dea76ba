package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link VectorKernel}'s loops for doubles, on a pair of vectors. */
final class DoubleLanes {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

    private DoubleLanes() {}

    /** The lanes of each of the eight sums in turn. */
    static double[] dots(double[][] panel, double[] x, double[] y, int to) {
        double[] a = panel[0], b = panel[1], c = panel[2], d = panel[3];
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector ax = zero, bx = zero, cx = zero, dx = zero, ay = zero, by = zero, cy = zero, dy = zero;
        for (int i = 0; i < to; i += DOUBLES.length()) {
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
        double[] lanes = new double[2 * PANEL_LINES * DOUBLES.length()];
        zero.add(ax).intoArray(lanes, 0);
        zero.add(bx).intoArray(lanes, DOUBLES.length());
        zero.add(cx).intoArray(lanes, 2 * DOUBLES.length());
        zero.add(dx).intoArray(lanes, 3 * DOUBLES.length());
        zero.add(ay).intoArray(lanes, 4 * DOUBLES.length());
        zero.add(by).intoArray(lanes, 5 * DOUBLES.length());
        zero.add(cy).intoArray(lanes, 6 * DOUBLES.length());
        zero.add(dy).intoArray(lanes, 7 * DOUBLES.length());
        return lanes;
    }

    static void accumulate(double[][] panel, double[] weights, int at, double[] x, double[] y, int to) {
        double[] a = panel[0], b = panel[1], c = panel[2], d = panel[3];
        DoubleVector ax = DoubleVector.broadcast(DOUBLES, weights[at]);
        DoubleVector bx = DoubleVector.broadcast(DOUBLES, weights[at + 1]);
        DoubleVector cx = DoubleVector.broadcast(DOUBLES, weights[at + 2]);
        DoubleVector dx = DoubleVector.broadcast(DOUBLES, weights[at + 3]);
        DoubleVector ay = DoubleVector.broadcast(DOUBLES, weights[at + 4]);
        DoubleVector by = DoubleVector.broadcast(DOUBLES, weights[at + 5]);
        DoubleVector cy = DoubleVector.broadcast(DOUBLES, weights[at + 6]);
        DoubleVector dy = DoubleVector.broadcast(DOUBLES, weights[at + 7]);
        for (int i = 0; i < to; i += DOUBLES.length()) {
            DoubleVector xs = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector ys = DoubleVector.fromArray(DOUBLES, y, i);
            DoubleVector line = DoubleVector.fromArray(DOUBLES, a, i);
            xs = multiplyAdd(line, ax, xs);
            ys = multiplyAdd(line, ay, ys);
            line = DoubleVector.fromArray(DOUBLES, b, i);
            xs = multiplyAdd(line, bx, xs);
            ys = multiplyAdd(line, by, ys);
            line = DoubleVector.fromArray(DOUBLES, c, i);
            xs = multiplyAdd(line, cx, xs);
            ys = multiplyAdd(line, cy, ys);
            line = DoubleVector.fromArray(DOUBLES, d, i);
            xs = multiplyAdd(line, dx, xs);
            ys = multiplyAdd(line, dy, ys);
            xs.intoArray(x, i);
            ys.intoArray(y, i);
        }
    }
}
