package org.oamp.solver.prior;

import java.util.List;
import java.util.Optional;
import org.oamp.theory.distribution.SignalPrior;

/** A mixture of Gaussians for several components jointly, fitted to their noisy rows. */
record LearnedPrior(int groupSize) implements SidePrior {
    /** Signs are tried in many patterns, and a few clusters tell the right one. */
    private static final int MOST_CLUSTERS_FOR_SIGNS = 3;

    static LearnedPrior joint() {
        return new LearnedPrior(MixtureFitter.MOST_COMPONENTS);
    }

    @Override
    public Optional<SignalPrior> given() {
        return Optional.empty();
    }

    @Override
    public SidePrior independent() {
        return new LearnedPrior(1);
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
    public Learned priorFor(List<Sample> samples) {
        MixtureFitter.Fitted fitted = MixtureFitter.fit(samples, Integer.MAX_VALUE);
        return new Learned(fitted.mixture().withRoomBetween(), fitted.logLikelihood());
    }

    @Override
    public double logLikelihood(List<Sample> samples) {
        return MixtureFitter.fit(samples, MOST_CLUSTERS_FOR_SIGNS).logLikelihood();
    }
}
