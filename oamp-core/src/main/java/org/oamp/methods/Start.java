package org.oamp.methods;

import java.util.List;
import org.oamp.signs.Combination;
import org.oamp.signs.SignMethod;
import org.oamp.simulation.Vectors;
import org.oamp.theory.Outlier;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The first iterates, of unit mean square.
 *
 * @param overlaps their squared cosines with the signals
 * @param spectral whether they are made of outlier vectors, and so depend on the noise
 */
public record Start(Sides<double[]> iterates, Sides<Double> overlaps, boolean spectral) {
    /** Guesses that are independent of the matrix. */
    public static Start of(Sides<double[]> guesses, double cosine) {
        return new Start(guesses.map(Vectors::normalised), new Sides<>(cosine * cosine, cosine * cosine), false);
    }

    public static Start of(Combination combination) {
        return new Start(combination.vectors(), combination.overlaps(), true);
    }

    /** The best combination of these outliers. With none, only the priors' means and the side information are left. */
    public static Start from(List<Outlier> outliers, Observed observed, SignMethod method) {
        return outliers.isEmpty()
                ? of(Sides.of(side -> new double[observed.matrix().length(side)]), 0)
                : of(new SpectralEstimates(observed, outliers).combined(method));
    }
}
