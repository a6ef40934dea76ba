package org.oamp.research;

import java.util.random.RandomGenerator;
import org.oamp.api.Range;
import org.oamp.theory.Hint;

/** How the side information of an entry depends on its signal: the paper's law of A given U, or of B given V. */
@FunctionalInterface
public interface SideInformation {
    /** The numbers that come with an entry of this value, using no randomness but {@code random}. */
    double[] draw(double signal, RandomGenerator random);

    /** No numbers. */
    static SideInformation none() {
        return new HintedInformation(Hint.none(), false);
    }

    /** One number: the signal times a cosine in [0, 1), plus Gaussian noise that brings the mean square to one. */
    static SideInformation guess(double cosine) {
        Checks.require("the cosine of a guess", cosine, Range.atLeast(0).below(1));
        return new HintedInformation(new Hint.Guess(cosine), true);
    }

    /** One number: the signal itself for a random share in [0, 1) of the entries, and NaN for the rest. */
    static SideInformation known(double share) {
        Checks.require("the share of known values", share, Range.atLeast(0).below(1));
        return new HintedInformation(new Hint.Known(share), true);
    }
}
