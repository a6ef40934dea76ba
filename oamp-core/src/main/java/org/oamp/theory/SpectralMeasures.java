package org.oamp.theory;

import java.util.List;
import org.oamp.theory.distribution.SpectralLaw;

/**
 * How a signal spreads over the singular vectors of a large matrix: the paper's nu1, nu2 and nu3.
 *
 * <p>The aspect ratio is at most one. nu1 and nu2 live on eigenvalues, and nu3 on singular values of either sign.
 */
public record SpectralMeasures(SpectralLaw law, double aspectRatio, double theta) {
    /** The atoms of all three measures, from the largest down, except that of nu2 at zero. */
    public List<Outlier> outliers() {
        return new MasterEquation(law, aspectRatio).outliers(theta);
    }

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
