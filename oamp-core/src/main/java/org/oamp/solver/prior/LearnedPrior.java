package org.oamp.solver.prior;

import java.util.List;
import java.util.Optional;
import org.oamp.theory.distribution.SignalPrior;

/** A mixture of Gaussians for several components jointly, fitted to their noisy rows. */
final class LearnedPrior implements SidePrior {
    /** Signs are tried in many patterns, and a few clusters tell the right one. */
    private static final int MOST_CLUSTERS_FOR_SIGNS = 3;

    @Override
    public Optional<SignalPrior> given() {
        return Optional.empty();
    }

    @Override
    public int groupSize() {
        return MixtureFitter.MOST_COMPONENTS;
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public boolean hasMean() {
        return false;
    }

    @Override
    public RowPrior priorFor(List<Sample> samples) {
        return MixtureFitter.learn(samples).withRoomBetween();
    }

    @Override
    public double logLikelihood(List<Sample> samples) {
        return MixtureFitter.fit(samples, MOST_CLUSTERS_FOR_SIGNS).logLikelihood();
    }
}
