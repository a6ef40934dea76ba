package org.oamp.projection;

import java.util.BitSet;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.noise.Neighbours.Innovation;

/**
 * A row and the loadings, with what neighbours share taken out of both alike.
 *
 * @param values zero in the gaps
 * @param loadings for each column, and empty in a gap
 * @param changed the columns whose loadings are not those of a row with no gaps
 */
@SuppressWarnings("ArrayRecordComponent")
record WhitenedRow(double[] values, double[][] loadings, int[] changed) {
    private static final double[] GAP = new double[0];

    /**
     * A gap's noise is predicted from its parents', and a column whose parents are in doubt counts for less.
     *
     * @param entries NaN in the gaps. They are overwritten
     * @param plain the loadings before they were whitened
     * @param whole those of a row with no gaps
     */
    static WhitenedRow of(double[] entries, Neighbours neighbours, double[][] plain, double[][] whole) {
        BitSet gaps = new BitSet(entries.length);
        double[][] loadings = whole.clone();
        for (int j = 0; j < entries.length; j++) {
            if (Double.isNaN(entries[j])) {
                entries[j] = 0;
                gaps.set(j);
                loadings[j] = GAP;
            }
        }
        if (neighbours.isNone()) {
            return new WhitenedRow(entries, loadings, gaps.stream().toArray());
        }
        BitSet changed = (BitSet) gaps.clone();
        double[] values = entries.clone();
        double[] variances = new double[entries.length];
        double[][] ofFilled = plain.clone();
        gaps.stream().forEach(j -> {
            variances[j] = 1;
            ofFilled[j] = GAP;
        });
        for (Innovation own : neighbours.innovations()) {
            int j = own.line();
            int[] parents = own.parents();
            double[] coefficients = own.coefficients();
            double predicted = 0, inherited = 0;
            for (int p = 0; p < parents.length; p++) {
                predicted += coefficients[p] * entries[parents[p]];
                inherited += coefficients[p] * coefficients[p] * variances[parents[p]];
            }
            if (inherited == 0 && variances[j] == 0) {
                values[j] = own.scale() * (entries[j] - predicted);
                continue;
            }
            changed.set(j);
            double left = 1 / (own.scale() * own.scale()) + inherited;
            if (inherited > 0 && left >= 1) {
                loadings[j] = ofFilled[j];
            } else if (gaps.get(j)) {
                entries[j] = predicted;
                variances[j] = left;
                ofFilled[j] = combined(own, ofFilled, 1, 0, plain[j]);
            } else {
                double scale = 1 / Math.sqrt(left);
                values[j] = scale * (entries[j] - predicted);
                loadings[j] = combined(own, ofFilled, -scale, scale, plain[j]);
            }
        }
        return new WhitenedRow(values, loadings, changed.stream().toArray());
    }

    /** How many columns say something. */
    int observed() {
        return values.length - (int) Vectors.total(changed.length, k -> loadings[changed[k]].length == 0 ? 1 : 0);
    }

    /** A multiple of what a column's parents predict of its loadings, plus a multiple of its own. */
    private static double[] combined(
            Innovation own, double[][] loadings, double ofParents, double ofOwn, double[] plain) {
        double[] sum = Vectors.scaled(ofOwn, plain);
        for (int p = 0; p < own.parents().length; p++) {
            double[] parent = loadings[own.parents()[p]];
            for (int c = 0; c < parent.length; c++) {
                sum[c] += ofParents * own.coefficients()[p] * parent[c];
            }
        }
        return sum;
    }
}
