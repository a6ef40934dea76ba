package org.oamp.theory;

import org.oamp.theory.distribution.SpectralLaw;

/**
 * How a signal spreads over the singular vectors of a large matrix: the paper's nu1, nu2 and nu3 (Definition 5, Lemma 2).
 *
 * <p>The aspect ratio is at most one. Their densities are the noise's times the entries of the inverse of
 * {@link #precision}, and their atoms are the {@link Outlier}s.
 */
public record SpectralMeasures(SpectralLaw law, double aspectRatio, double theta) {
    public SignalPrecision precision(double eigenvalue) {
        return SignalPrecision.of(theta, aspectRatio, eigenvalue, law.stieltjes(eigenvalue));
    }

    /** The precision of a coordinate of v in the null space. It is infinite if the law has density at zero. */
    public double nullPrecision() {
        return aspectRatio == 1
                ? 1
                : 1
                        + theta
                                * theta
                                * (1 - aspectRatio)
                                * Math.abs(law.stieltjes(0).real());
    }
}
