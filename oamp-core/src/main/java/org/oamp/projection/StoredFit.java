package org.oamp.projection;

import java.util.List;
import java.util.Map;
import org.oamp.data.Variant;
import org.oamp.numerics.censored.CensoredGaussian;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Fingerprints;
import org.oamp.prepare.Design;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Mixture;

/**
 * All that a fit knows about rows that it has not seen. After normalising, a row's entry is the row's own offset, plus the
 * column's, plus both spreads times (the row's scores dotted with the column's loadings, plus noise).
 * @param readouts one for each reported component; there may be more loadings than that
 * @param priors the priors of the scores, each for the next few components
 * @param named whether the columns' names came from the user
 * @param variants one for each column, or none if they are not known to be variants
 * @param digest that of the fitted rows
 * @param neighbours the whitener of the weighted columns
 * @param tables what was derived from the finished fit, by name
 */
public record StoredFit(
        RowRecipe rows,
        Noise noise,
        List<Reported> readouts,
        List<StoredPrior> priors,
        boolean named,
        List<Column> columns,
        List<Variant> variants,
        Fingerprints.Digest digest,
        Neighbours neighbours,
        List<Effect> effects,
        Map<String, SmallMatrix> tables) {
    /**
     * What is done to each row by itself.
     *
     * @param targetTotal what its counts are scaled to before their logarithm; zero for no normalising
     */
    public record RowRecipe(double targetTotal, boolean logged, boolean centered, boolean scaled) {}

    /**
     * The standard deviation of an entry's noise.
     *
     * @param largest that of the noisiest fitted row, had it been new; zero if that is not known
     * @param bound where a row's residuals are cut, in its own deviations; zero for nowhere
     * @param inside the share of the residuals that is within the bound
     * @param observed the share of the fitted entries that was not missing
     */
    public record Noise(double usual, double largest, double bound, double inside, double observed) {}

    /**
     * One reported component.
     *
     * @param weights a single row, which combines the components that have loadings
     * @param unit what turns it into PCA's units
     * @param variance the variance that it has beyond theirs
     * @param linearVariance the same for a linear place
     * @param reach no fitted row lay further from zero; zero if that is not known
     * @param share how much of the way from its linear place to its posterior mean a row's score is moved
     */
    public record Reported(
            SmallMatrix weights, double unit, double variance, double linearVariance, double reach, double share) {}

    /**
     * One column of the matrix.
     *
     * @param spread zero if it did not vary
     * @param weight the usual noise over its own
     * @param loadings a single row
     */
    public record Column(
            String name, double offset, double spread, double weight, CensoredGaussian low, SmallMatrix loadings) {
        public boolean varies() {
            return spread > 0 && weight > 0;
        }
    }

    /**
     * What one term of the design adds to a row, for each unit beyond its mean.
     *
     * @param sizes a single row, with an entry for each column, in the units of the loadings
     */
    public record Effect(Design.Regressor term, SmallMatrix sizes) {}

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
    public record LearnedMixture(Mixture mixture) implements StoredPrior {
        @Override
        public int width() {
            return mixture.width();
        }
    }

    public StoredFit with(Map<String, SmallMatrix> all) {
        return new StoredFit(rows, noise, readouts, priors, named, columns, variants, digest, neighbours, effects, all);
    }

    public int rank() {
        return readouts.size();
    }

    /** The reported components, from those that have loadings. */
    Estimate reported(Estimate solved) {
        SmallMatrix weights = SmallMatrix.of(
                components(), rank(), (a, c) -> readouts.get(c).weights.get(0, a));
        return new Estimate(
                solved.posteriors().combined(weights, Vectors.of(readouts, Reported::variance)),
                solved.linear().combined(weights, Vectors.of(readouts, Reported::linearVariance)),
                List.of());
    }

    int components() {
        return priors.stream().mapToInt(StoredPrior::width).sum();
    }
}
