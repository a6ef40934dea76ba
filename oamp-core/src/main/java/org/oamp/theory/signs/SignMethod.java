package org.oamp.theory.signs;

import java.util.Arrays;
import java.util.Optional;
import org.oamp.theory.Sides;
import org.oamp.theory.distribution.SignalPrior;

/** A way to find the relative signs of a signal's outliers, and then their global sign. */
public enum SignMethod {
    /** MLE, then GSMLE. */
    LIKELIHOOD,
    /** NGMC, then GOMC. */
    MOMENTS;

    /** A sign for each outlier. If the relative signs cannot be known, all but the heaviest get zero. */
    public int[] signs(OutlierVectors outliers, Sides<SignalPrior> priors) {
        int[] relative = relative(outliers, priors).orElseGet(outliers::heaviestAlone);
        int global = global(outliers.combine(relative), priors);
        return Arrays.stream(relative).map(sign -> global * sign).toArray();
    }

    public Optional<int[]> relative(OutlierVectors outliers, Sides<SignalPrior> priors) {
        return this == LIKELIHOOD
                ? RelativeSigns.byLikelihood(outliers, priors)
                : RelativeSigns.byMoments(outliers, priors);
    }

    public int global(Combination combination, Sides<SignalPrior> priors) {
        return this == LIKELIHOOD
                ? GlobalSign.byLikelihood(combination, priors)
                : GlobalSign.byMoments(combination, priors);
    }
}
