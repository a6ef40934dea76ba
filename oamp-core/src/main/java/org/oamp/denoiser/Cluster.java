package org.oamp.denoiser;

import org.oamp.linalg.SmallMatrix;

/**
 * One Gaussian of a mixture.
 *
 * @param mean a single row
 * @param covariance which may be singular
 */
record Cluster(double weight, SmallMatrix mean, SmallMatrix covariance) {
    /** The matrix that turns a noisy row's distance from the mean into the signal's expected distance. */
    SmallMatrix gain(SmallMatrix noise) {
        return covariance.plus(noise).inverse().times(covariance);
    }

    /** The covariance of a signal from this cluster, once its noisy row is seen. This form never cancels. */
    SmallMatrix posteriorCovariance(SmallMatrix noise) {
        SmallMatrix product = noise.times(gain(noise));
        return product.plus(product.transpose()).times(0.5);
    }
}
