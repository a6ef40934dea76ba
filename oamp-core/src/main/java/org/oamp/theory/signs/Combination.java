package org.oamp.theory.signs;

import java.util.Arrays;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.distribution.SignalPrior;

/**
 * Outlier vectors summed into one estimate of each signal.
 *
 * @param vectors of unit mean square: sqrt(w) times the signal plus Gaussian noise, if the signs were right
 * @param overlaps w, the sum of the masses
 */
public record Combination(Sides<double[]> vectors, Sides<Double> overlaps) {
    /** Both vectors times a sign. Denoising these is what the paper's signed denoisers do. */
    public Combination times(int sign) {
        return new Combination(
                vectors.map(vector -> Arrays.stream(vector).map(x -> sign * x).toArray()), overlaps);
    }

    /**
     * The log-likelihood of the signs behind this combination, up to a constant. It is exact: whatever else the outlier
     * vectors hold is noise that does not depend on the signs.
     */
    double logLikelihood(Sides<SignalPrior> priors) {
        return logLikelihood(Side.U, priors.u()) + logLikelihood(Side.V, priors.v());
    }

    private double logLikelihood(Side side, SignalPrior prior) {
        double w = overlaps.get(side);
        return Arrays.stream(vectors.get(side))
                .map(x -> prior.posterior(x / Math.sqrt(w), (1 - w) / w).logEvidence())
                .sum();
    }
}
