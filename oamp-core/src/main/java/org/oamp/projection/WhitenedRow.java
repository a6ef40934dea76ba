package org.oamp.projection;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oamp.solver.whiten.Neighbours;
import org.oamp.solver.whiten.Neighbours.Innovation;

/**
 * A row and the loadings, with what neighbours share taken out of both alike.
 *
 * @param values zero in the gaps
 * @param loadings for each column. They are empty in a gap, and the whole row's very arrays wherever gaps change nothing
 */
@SuppressWarnings("ArrayRecordComponent")
record WhitenedRow(double[] values, double[][] loadings) {
    private static final double[] GAP = new double[0];

    /**
     * A gap's noise is predicted from its parents', and a column whose parents are in doubt counts for less.
     *
     * @param entries NaN in the gaps
     * @param plain the loadings before they were whitened
     * @param whole those of a row with no gaps
     */
    static WhitenedRow of(double[] entries, Neighbours neighbours, double[][] plain, double[][] whole) {
        double[] filled = entries.clone();
        double[] variances = new double[entries.length];
        double[][] loadings = whole.clone();
        for (int j = 0; j < entries.length; j++) {
            if (Double.isNaN(entries[j])) {
                filled[j] = 0;
                variances[j] = 1;
                loadings[j] = GAP;
            }
        }
        if (neighbours.isNone()) {
            return new WhitenedRow(filled, loadings);
        }
        double[] values = filled.clone();
        double[][] ofFilled = IntStream.range(0, entries.length)
                .mapToObj(j -> variances[j] > 0 ? GAP : plain[j])
                .toArray(double[][]::new);
        for (Innovation own : neighbours.innovations()) {
            int j = own.line();
            double inherited = 0;
            for (int p = 0; p < own.parents().length; p++) {
                inherited += own.coefficients()[p] * own.coefficients()[p] * variances[own.parents()[p]];
            }
            double left = 1 / (own.scale() * own.scale()) + inherited;
            if (inherited > 0 && left >= 1) {
                loadings[j] = ofFilled[j];
            } else if (Double.isNaN(entries[j])) {
                filled[j] = own.predicted(filled);
                variances[j] = left;
                ofFilled[j] = predicted(own, ofFilled, 1, new double[plain[j].length]);
            } else {
                double scale = 1 / Math.sqrt(left);
                values[j] = scale * (filled[j] - own.predicted(filled));
                if (inherited > 0) {
                    loadings[j] = predicted(
                            own,
                            ofFilled,
                            -scale,
                            Arrays.stream(plain[j])
                                    .map(loading -> scale * loading)
                                    .toArray());
                }
            }
        }
        return new WhitenedRow(values, loadings);
    }

    boolean has(int column) {
        return loadings[column].length > 0;
    }

    private static double[] predicted(Innovation own, double[][] loadings, double factor, double[] sum) {
        for (int p = 0; p < own.parents().length; p++) {
            double[] parent = loadings[own.parents()[p]];
            for (int c = 0; c < parent.length; c++) {
                sum[c] += factor * own.coefficients()[p] * parent[c];
            }
        }
        return sum;
    }
}
