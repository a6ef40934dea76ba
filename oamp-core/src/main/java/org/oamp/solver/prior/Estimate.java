package org.oamp.solver.prior;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

/**
 * The components on one side.
 *
 * @param linear what each line says by itself, which is its posterior under a flat prior
 * @param priors those behind the posteriors, each for the next few components
 */
public record Estimate(Posteriors posteriors, Posteriors linear, List<RowPrior> priors) {
    /** The variance that each component has beyond its lines' noise. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Leaks(double[] ofPosteriors, double[] ofLinear) {}

    /** Unit vectors times their cosines with the signals: the posterior under a Gaussian prior. */
    public static Estimate shrunk(Block vectors, IntToDoubleFunction cos2) {
        IntToDoubleFunction own = c -> Math.max(Float.MIN_NORMAL, cos2.applyAsDouble(c));
        Block variances = Block.of(vectors.length(), vectors.width(), (i, c) -> 1 / own.applyAsDouble(c) - 1);
        return shrunk(Posteriors.uncorrelated(vectors.scaled(c -> 1 / Math.sqrt(own.applyAsDouble(c))), variances));
    }

    /** The estimate under a Gaussian prior for each component, from what the lines say by themselves. */
    public static Estimate shrunk(Posteriors linear) {
        Block totals = linear.variances().shifted(c -> 1);
        Posteriors posteriors = Posteriors.uncorrelated(
                linear.means().over(totals), linear.variances().over(totals));
        return new Estimate(posteriors, linear, Collections.nCopies(totals.width(), Mixture.standard(1)));
    }

    public Estimate append(Estimate other) {
        return new Estimate(
                posteriors.append(other.posteriors), linear.append(other.linear), Vectors.joined(priors, other.priors));
    }

    public Block means() {
        return posteriors.means();
    }

    /** The same change to the posteriors and to what the lines say by themselves. */
    public Estimate changed(UnaryOperator<Posteriors> change) {
        return new Estimate(change.apply(posteriors), change.apply(linear), priors);
    }

    /**
     * Some combinations of the components, each with some more variance. The first prior must be a mixture, and the others count as Gaussian.
     */
    public Estimate combined(SmallMatrix weights, Leaks leaks) {
        Mixture joint = priors.isEmpty() ? Mixture.standard(1) : (Mixture) priors.get(0);
        List<RowPrior> marginals = Vectors.each(weights.columns(), c -> joint.marginal(weights, c));
        return new Estimate(
                posteriors.combined(weights, leaks.ofPosteriors), linear.combined(weights, leaks.ofLinear), marginals);
    }
}
