package org.oamp.theory.signs;

import java.util.Arrays;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.distribution.SignalPrior;

/**
 * The sign that turns a combination toward the signals, or 1 where the priors cannot tell.
 *
 * <p>One sign serves both sides, because a combination's v is already coupled to its u through nu3.
 */
public final class GlobalSign {
    private GlobalSign() {}

    /** Whether the signals and their negatives are equally likely. */
    public static boolean isHidden(Sides<SignalPrior> priors) {
        return priors.both().stream().allMatch(SignalPrior::isSymmetric);
    }

    /** The paper's GSMLE, with the evidence of both sides. */
    public static int byLikelihood(Combination combination, Sides<SignalPrior> priors) {
        return !isHidden(priors) && combination.times(-1).logLikelihood(priors) > combination.logLikelihood(priors)
                ? -1
                : 1;
    }

    /** The paper's GOMC, on u if its prior has an odd moment, and otherwise on v. */
    public static int byMoments(Combination combination, Sides<SignalPrior> priors) {
        return Arrays.stream(Side.values())
                .flatMap(side -> Moments.lowestOdd(priors.get(side)).stream()
                        .map(contrast -> contrast.excess()
                                * Arrays.stream(combination.vectors().get(side))
                                        .map(x -> Math.pow(x, contrast.order()))
                                        .sum()))
                .map(agreement -> agreement < 0 ? -1 : 1)
                .findFirst()
                .orElse(1);
    }
}
