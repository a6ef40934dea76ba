package org.oamp.projection;

import java.util.List;
import org.oamp.data.Variant;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.prior.Mixture;

/**
 * All that a fit knows about rows that it has not seen. After normalising, a row's cell is the row's own offset, plus the
 * column's, plus both spreads times (the row's scores dotted with the column's loadings, plus noise).
 *
 * @param targetTotal what a row's counts are scaled to before their logarithm; zero for no normalising
 * @param named whether the columns' names came from the user
 * @param noise the usual standard deviation of a cell's noise
 * @param signs one for each reported component; there may be more loadings than that
 * @param priors the priors of the scores, each for the next few components
 * @param variants one for each column, or none if they are not known to be variants
 * @param digest that of the fitted rows
 */
public record StoredFit(
        double targetTotal,
        boolean centersRows,
        boolean scalesRows,
        boolean named,
        double noise,
        List<Double> signs,
        List<StoredPrior> priors,
        List<Column> columns,
        List<Variant> variants,
        Fingerprints.Digest digest) {
    /**
     * One column of the matrix.
     *
     * @param spread zero if it did not vary
     * @param quietness the usual noise over its own
     * @param loadings a single row
     */
    public record Column(String name, double offset, double spread, double quietness, SmallMatrix loadings) {
        boolean varies() {
            return spread > 0 && quietness > 0;
        }
    }

    /** A prior as it is kept. */
    public sealed interface StoredPrior {
        int width();
    }

    /** A plugin's prior for one component, by its spec. */
    public record Named(String spec) implements StoredPrior {
        @Override
        public int width() {
            return 1;
        }
    }

    /** A prior that was learned. */
    public record Learned(Mixture mixture) implements StoredPrior {
        @Override
        public int width() {
            return mixture.width();
        }
    }

    /** What turns a component of u into PCA's units: the length of its loadings. */
    public double scoreUnit(int component) {
        // Dividing by the largest keeps the squares in range, at a fraction of the cost of Math.hypot.
        double[] loadings = new double[columns.size()];
        double largest = Double.MIN_NORMAL;
        for (int j = 0; j < loadings.length; j++) {
            loadings[j] = columns.get(j).loadings.get(0, component);
            largest = Math.max(largest, Math.abs(loadings[j]));
        }
        double squares = 0;
        for (double loading : loadings) {
            squares += (loading / largest) * (loading / largest);
        }
        return largest * Math.sqrt(squares);
    }

    int components() {
        return priors.stream().mapToInt(StoredPrior::width).sum();
    }
}
