package org.oamp.solver.prior;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/**
 * The components on one side.
 *
 * @param priors the priors that gave them, each for the next few components
 */
public record Estimate(Posteriors posteriors, List<RowPrior> priors) {
    public Estimate append(Estimate other) {
        return new Estimate(
                posteriors.append(other.posteriors),
                Stream.concat(priors.stream(), other.priors.stream()).toList());
    }

    /** Some of the components, if each has a prior of its own. */
    Estimate slice(int from, int to) {
        return new Estimate(
                Posteriors.uncorrelated(
                        posteriors.means().slice(from, to),
                        posteriors.variances().slice(from, to)),
                priors.subList(from, to));
    }

    /** Each component times its own factor, if the priors are mixtures. */
    public Estimate scaled(IntToDoubleFunction factor) {
        List<RowPrior> scaled = new ArrayList<>();
        int next = 0;
        for (RowPrior prior : priors) {
            int first = next;
            scaled.add(((Mixture) prior).scaled(c -> factor.applyAsDouble(first + c)));
            next += prior.width();
        }
        return new Estimate(
                Posteriors.uncorrelated(
                        posteriors.means().scaled(factor),
                        posteriors.variances().scaled(c -> Math.pow(factor.applyAsDouble(c), 2))),
                scaled);
    }

    /** Combinations of the components, each with its own marginal prior. The priors must be mixtures. */
    public Estimate combined(SmallMatrix weights) {
        List<RowPrior> marginals = new ArrayList<>();
        for (int c = 0; c < weights.columns(); c++) {
            Mixture sum = Mixture.standard(1).scaled(only -> 0);
            int first = 0;
            for (RowPrior prior : priors) {
                int from = first;
                int column = c;
                sum = sum.plus(((Mixture) prior)
                        .combined(SmallMatrix.of(prior.width(), 1, (a, only) -> weights.get(from + a, column))));
                first += prior.width();
            }
            marginals.add(sum);
        }
        return new Estimate(posteriors.combined(weights), marginals);
    }

    /** This estimate with some more variance in every row of each component. */
    public Estimate widened(double[] variances) {
        return new Estimate(posteriors.widened(variances), priors);
    }

    /** Unit vectors times their cosines with the signals: the posterior under a Gaussian prior. */
    public static Estimate shrunk(Block vectors, IntToDoubleFunction cos2) {
        int width = vectors.width();
        return new Estimate(
                Posteriors.uncorrelated(
                        vectors.scaled(c -> Math.sqrt(cos2.applyAsDouble(c))),
                        Block.of(vectors.length(), width, (i, c) -> 1 - cos2.applyAsDouble(c))),
                Collections.nCopies(width, Mixture.standard(1)));
    }
}
