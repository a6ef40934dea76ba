package org.oamp.numerics.linalg;

/**
 * Shares in proportion to the exponentials of some logarithms, position by position. Each loop is short and calls no library, so
 * that the compiler turns it into vector instructions.
 */
public final class Softmax {
    /** A term that is this far behind the largest has a share below 1e-5, and one more behind has none. */
    private static final double NEGLIGIBLE = 12;

    private final double[][] shares;
    private final double[] peaks;
    private final double[] totals;

    /** Turns the logarithms into their shares, and returns them. There is an array for each term. */
    public static double[][] shares(double[][] logs) {
        return new Softmax(logs).shares;
    }

    /** The logarithm of the sum at each position. The terms are overwritten. */
    public static double[] logSums(double[][] logs) {
        Softmax found = new Softmax(logs);
        return Vectors.plus(found.peaks, 1, Vectors.map(found.totals, Math::log));
    }

    private Softmax(double[][] logs) {
        shares = logs;
        peaks = logs[0].clone();
        totals = new double[peaks.length];
        double[] scratch = new double[peaks.length];
        for (double[] term : logs) {
            raise(peaks, term);
        }
        for (double[] term : logs) {
            relate(term, peaks);
            series(term, scratch);
            power(scratch, term);
            Block.add(1, term, totals);
        }
        double[] inverses = Vectors.quotients(Vectors.ones(totals.length), totals);
        for (double[] term : logs) {
            multiply(term, inverses);
        }
    }

    private static void raise(double[] peaks, double[] term) {
        for (int i = 0; i < peaks.length; i++) {
            peaks[i] = Math.max(peaks[i], term[i]);
        }
    }

    private static void relate(double[] term, double[] peaks) {
        for (int i = 0; i < term.length; i++) {
            term[i] = Math.max(-NEGLIGIBLE - 1, term[i] - peaks[i]);
        }
    }

    /** The 64th root of the exponential, by a series that gives the whole to 1e-10. */
    private static void series(double[] logs, double[] roots) {
        for (int i = 0; i < logs.length; i++) {
            double x = logs[i] * (1.0 / 64);
            double tail = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5_040 + x * (1.0 / 40_320)));
            roots[i] = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * tail))));
        }
    }

    private static void power(double[] roots, double[] logs) {
        for (int i = 0; i < logs.length; i++) {
            double square = roots[i] * roots[i], fourth = square * square, eighth = fourth * fourth;
            double sixteenth = eighth * eighth, half = sixteenth * sixteenth;
            logs[i] = half * half * Math.min(1, logs[i] + (NEGLIGIBLE + 1));
        }
    }

    private static void multiply(double[] term, double[] factors) {
        for (int i = 0; i < term.length; i++) {
            term[i] *= factors[i];
        }
    }
}
