package org.oamp.theory;

import org.oamp.api.Posterior;
import org.oamp.theory.distribution.SignalPrior;

/**
 * Bayes' rule for one entry of a signal, given its hint and an iterate sqrt(w) signal + sqrt(1 - w) noise.
 *
 * <p>The overlap w lies in [0, 1). At zero only the prior and the hint speak.
 */
public final class ScalarChannel {
    /** Below this an observation says nothing, and dividing by it would overflow. */
    private static final double LEAST_PRECISION = 1e-14;

    /** Below this the mmse underflows, and the next step no longer depends on it. */
    private static final double LEAST_MMSE = 1e-100;

    private final SignalPrior prior;
    private final Hint hint;
    private final Posterior unobserved;
    private final double guessOverlap;

    public ScalarChannel(SignalPrior prior, Hint hint) {
        this.prior = prior;
        this.hint = hint;
        unobserved = new Posterior(prior.average(x -> x), prior.mmse(Double.POSITIVE_INFINITY), 0);
        guessOverlap = hint instanceof Hint.Guess guess ? guess.cosine() * guess.cosine() : 0;
    }

    /** What one unit of an iterate adds to the log-likelihood's slope in the signal. */
    public static double field(double overlap) {
        return Math.sqrt(overlap) / (1 - overlap);
    }

    /** The rho of Section 3.2: the precision that a denoiser with this error has beyond a linear one's. */
    public static double gain(double mmse, double overlap) {
        return Math.max(0, 1 / Math.max(mmse, LEAST_MMSE) - 1 / (1 - overlap));
    }

    public SignalPrior prior() {
        return prior;
    }

    public Hint hint() {
        return hint;
    }

    /** The posterior's mean and variance. Its evidence leaves the hint's own out, and is not to be compared. */
    public Posterior posterior(double iterate, double overlap, double hinted) {
        if (hint instanceof Hint.Known && !Double.isNaN(hinted)) {
            return new Posterior(hinted, 0, 0);
        }
        double precision = precision(overlap);
        double field = field(overlap) * iterate + (guessOverlap > 0 ? field(guessOverlap) * hinted : 0);
        return precision < LEAST_PRECISION ? unobserved : prior.posterior(field / precision, 1 / precision);
    }

    public double mmse(double overlap) {
        double precision = precision(overlap);
        double unknown = hint instanceof Hint.Known known ? 1 - known.share() : 1;
        return unknown * (precision < LEAST_PRECISION ? unobserved.variance() : prior.mmse(1 / precision));
    }

    /** An iterate and a guess have independent noise, so their precisions add. */
    private double precision(double overlap) {
        return overlap / (1 - overlap) + guessOverlap / (1 - guessOverlap);
    }
}
