package org.oamp.solver.prior;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
    /** Unit vectors times their cosines with the signals: the posterior under a Gaussian prior. */
    public static Estimate shrunk(Block vectors, IntToDoubleFunction cos2) {
        int width = vectors.width();
        IntToDoubleFunction inverse = c -> cos2.applyAsDouble(c) > 0 ? 1 / cos2.applyAsDouble(c) : 1;
        Block variances = Block.of(vectors.length(), width, (i, c) -> 1 - cos2.applyAsDouble(c));
        Block means = vectors.scaled(c -> Math.sqrt(cos2.applyAsDouble(c)));
        return new Estimate(
                Posteriors.uncorrelated(means, variances),
                Posteriors.uncorrelated(means.scaled(inverse), variances.scaled(inverse)),
                Collections.nCopies(width, Mixture.standard(1)));
    }

    public Estimate append(Estimate other) {
        List<RowPrior> all =
                Stream.concat(priors.stream(), other.priors.stream()).toList();
        return new Estimate(posteriors.append(other.posteriors), linear.append(other.linear), all);
    }

    /** The same change to the posteriors and to what the lines say by themselves. */
    public Estimate changed(UnaryOperator<Posteriors> change) {
        return new Estimate(change.apply(posteriors), change.apply(linear), priors);
    }

    /** The prior of each of some combinations. The first prior must be a mixture, and the others count as Gaussian. */
    public List<RowPrior> marginals(SmallMatrix weights) {
        return Vectors.each(
                weights.columns(),
                c -> priors.isEmpty() ? Mixture.standard(1) : ((Mixture) priors.get(0)).marginal(weights, c));
    }
}
