package org.oamp.numerics.quadrature;

/** Legendre polynomials up to a fixed order, and the Gauss rule at the next one's roots, on [-1, 1]. */
final class Legendre {
    static final int ORDER = 12;
    static final double[] NODES = new double[ORDER];
    static final double[] WEIGHTS = new double[ORDER];

    /** P_k at node i is at [i][k]. */
    static final double[][] AT_NODES = new double[ORDER][];

    static {
        for (int i = 0; i < ORDER; i++) {
            double t = -Math.cos(Math.PI * (i + 0.75) / (ORDER + 0.5));
            // Newton's method doubles the three correct digits of that guess at each step.
            for (int step = 0; step < 6; step++) {
                t -= polynomials(t)[ORDER] / slope(t);
            }
            NODES[i] = t;
            WEIGHTS[i] = 2 / ((1 - t * t) * slope(t) * slope(t));
            AT_NODES[i] = polynomials(t);
        }
    }

    private Legendre() {}

    /** P_0(t) to P_ORDER(t). */
    static double[] polynomials(double t) {
        return recur(t, 1, t);
    }

    /** Continues Legendre's recurrence, which functions of the second kind obey too. */
    static double[] recur(double t, double zeroth, double first) {
        double[] values = new double[ORDER + 1];
        values[0] = zeroth;
        values[1] = first;
        for (int k = 1; k < ORDER; k++) {
            values[k + 1] = ((2 * k + 1) * t * values[k] - k * values[k - 1]) / (k + 1);
        }
        return values;
    }

    private static double slope(double t) {
        double[] p = polynomials(t);
        return ORDER * (t * p[ORDER] - p[ORDER - 1]) / (t * t - 1);
    }
}
