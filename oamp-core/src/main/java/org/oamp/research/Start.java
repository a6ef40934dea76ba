package org.oamp.research;

import java.util.List;
import java.util.Optional;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Signs;
import org.oamp.paper.methods.Origin;
import org.oamp.paper.methods.SpectralEstimates;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Outlier;

/**
 * Where iterate 0 comes from.
 *
 * <p>A spectral start is the best combination of all outliers, at unit mean square. Side information of a built-in kind
 * gives its signs. Without that, it is the best single outlier if both priors are Gaussian, and it may point away from both
 * signals if both are symmetric. State evolution describes the start that points toward them.
 */
public final class Start {
    private final Optional<Signs> signMethod;

    private Start(Optional<Signs> signMethod) {
        this.signMethod = signMethod;
    }

    /** Iterate 0 is zero, so the first step has only the side information and the priors' means to go on. */
    public static Start blank() {
        return new Start(Optional.empty());
    }

    /** A spectral start whose signs are found by the paper's MLE and GSMLE. */
    public static Start spectralByLikelihood() {
        return new Start(Optional.of(Signs.LIKELIHOOD));
    }

    /** A spectral start whose signs are found by the paper's NGMC and GOMC. */
    public static Start spectralByMoments() {
        return new Start(Optional.of(Signs.MOMENTS));
    }

    Signs signMethod() {
        return signMethod.orElse(Signs.LIKELIHOOD);
    }

    Origin origin(Ensemble ensemble) {
        List<Outlier> outliers = signMethod.isPresent() ? SpectralEstimates.usable(ensemble) : List.of();
        if (signMethod.isPresent() && outliers.isEmpty()) {
            throw new InvalidInputException("a spectral start needs an outlier, and there is none at theta "
                    + ensemble.theta() + "; use a blank start, with side information or a prior of nonzero mean");
        }
        return Origin.of(outliers);
    }
}
