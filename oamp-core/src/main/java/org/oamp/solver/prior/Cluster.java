package org.oamp.solver.prior;

import org.oamp.numerics.linalg.SmallMatrix;

/**
 * One Gaussian of a mixture.
 *
 * @param mean a single row
 * @param covariance which may be singular
 */
public record Cluster(double weight, SmallMatrix mean, SmallMatrix covariance) {
    /** The cluster in noise of this covariance. */
    Noisy in(SmallMatrix noise) {
        SmallMatrix whitener = covariance.plus(noise).whitener();
        SmallMatrix precision = whitener.transpose().times(whitener);
        double logNormaliser = Math.log(weight) - mean.columns() * Math.log(2 * Math.PI) / 2;
        for (int a = 0; a < mean.columns(); a++) {
            logNormaliser += Math.log(whitener.get(a, a));
        }
        SmallMatrix gain = precision.times(covariance);
        // Unlike covariance - covariance * gain, this never cancels.
        SmallMatrix remaining = noise.times(gain);
        return new Noisy(
                mean,
                precision,
                logNormaliser,
                gain,
                remaining.plus(remaining.transpose()).times(0.5));
    }

    /**
     * What follows for a noisy row that came from the cluster.
     *
     * @param logNormaliser the logarithm of the weight times the density at the mean
     * @param gain turns the row's distance from the mean into the signal's expected distance
     * @param remaining the signal's covariance once the row is seen
     */
    record Noisy(
            SmallMatrix mean, SmallMatrix precision, double logNormaliser, SmallMatrix gain, SmallMatrix remaining) {}
}
