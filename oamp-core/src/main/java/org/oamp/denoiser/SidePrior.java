package org.oamp.denoiser;

import java.util.Optional;
import org.oamp.distribution.SignalPrior;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;

/** The prior of the components on one side of the matrix, whether given or learned. */
public interface SidePrior {
    /** The given prior for each component independently, or else one that is learned for the components jointly. */
    static SidePrior of(Optional<SignalPrior> given, Workers workers) {
        return given.<SidePrior>map(prior -> new GivenPrior(prior, workers)).orElseGet(() -> new LearnedPrior(workers));
    }

    boolean isLearned();

    /** Whether a signal and its negative fit equally well. */
    boolean isSymmetric();

    /** How many components one denoiser takes at most. */
    int groupSize();

    Denoiser newDenoiser();

    /** The log-likelihood of one component seen in noise, for comparing signs. */
    double logLikelihood(Block observations, double noiseVariance);
}
