package org.oamp.kernel;

import static org.oamp.kernel.Kernel.PANEL_LINES;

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
            ax = line.mul(xs).add(ax);
            ay = line.mul(ys).add(ay);
            line = DoubleVector.fromArray(DOUBLES, b, i);
            bx = line.mul(xs).add(bx);
            by = line.mul(ys).add(by);
            line = DoubleVector.fromArray(DOUBLES, c, i);
            cx = line.mul(xs).add(cx);
            cy = line.mul(ys).add(cy);
            line = DoubleVector.fromArray(DOUBLES, d, i);
            dx = line.mul(xs).add(dx);
            dy = line.mul(ys).add(dy);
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
        double ax = weights[at], bx = weights[at + 1], cx = weights[at + 2], dx = weights[at + 3];
        double ay = weights[at + 4], by = weights[at + 5], cy = weights[at + 6], dy = weights[at + 7];
        for (int i = 0; i < to; i += DOUBLES.length()) {
            DoubleVector xs = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector ys = DoubleVector.fromArray(DOUBLES, y, i);
            DoubleVector line = DoubleVector.fromArray(DOUBLES, a, i);
            xs = xs.add(line.mul(ax));
            ys = ys.add(line.mul(ay));
            line = DoubleVector.fromArray(DOUBLES, b, i);
            xs = xs.add(line.mul(bx));
            ys = ys.add(line.mul(by));
            line = DoubleVector.fromArray(DOUBLES, c, i);
            xs = xs.add(line.mul(cx));
            ys = ys.add(line.mul(cy));
            line = DoubleVector.fromArray(DOUBLES, d, i);
            xs = xs.add(line.mul(dx));
            ys = ys.add(line.mul(dy));
            xs.intoArray(x, i);
            ys.intoArray(y, i);
        }
    }
}
