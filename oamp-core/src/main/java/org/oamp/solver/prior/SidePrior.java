package org.oamp.solver.prior;

import java.util.List;
import java.util.Optional;
import org.oamp.numerics.kernel.Workers;
import org.oamp.theory.distribution.SignalPrior;

/** The prior of the components on one side of the matrix, whether given or learned. */
public interface SidePrior {
    /** The given prior for each component independently, or else one that is learned for the components jointly. */
    static SidePrior of(Optional<SignalPrior> given, Workers workers) {
        return given.<SidePrior>map(prior -> new GivenPrior(prior, workers)).orElseGet(LearnedPrior::new);
    }

    /** The plugin's prior, unless it is learned. */
    Optional<SignalPrior> given();

    default boolean isLearned() {
        return given().isEmpty();
    }

    /** Whether a signal and its negative fit equally well. */
    boolean isSymmetric();

    /** Whether it is known to have a mean other than zero, which points at the signal before any data are seen. */
    boolean hasMean();

    /** How many components one denoiser takes at most. */
    int groupSize();

    /** The prior of these rows, which have at most {@link #groupSize} components. */
    RowPrior priorFor(List<Sample> samples);

    /** The log-likelihood of one component seen in noise, for comparing signs. */
    double logLikelihood(List<Sample> samples);
}
