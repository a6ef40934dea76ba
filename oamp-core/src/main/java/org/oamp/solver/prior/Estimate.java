package org.oamp.solver.prior;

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

    /** Unit vectors times their cosines with the signals: the posterior under a Gaussian prior. */
    public static Estimate shrunk(Block vectors, IntToDoubleFunction cos2) {
        int width = vectors.width();
        return new Estimate(
                new Posteriors(
                        vectors.scaled(c -> Math.sqrt(cos2.applyAsDouble(c))),
                        Block.of(vectors.length(), width, (i, c) -> 1 - cos2.applyAsDouble(c)),
                        SmallMatrix.diagonal(width, c -> 1 - cos2.applyAsDouble(c))),
                Collections.nCopies(width, Mixture.standard(1)));
    }
}
