package org.oamp.paper.methods;

import java.util.List;
import org.oamp.common.Signs;
import org.oamp.paper.simulation.Vectors;
import org.oamp.theory.Outlier;
import org.oamp.theory.Sides;
import org.oamp.theory.signs.Combination;

/**
 * The first iterates, of unit mean square.
 *
 * @param overlaps their squared cosines with the signals
 * @param spectral whether they are made of outlier vectors, and so depend on the noise
 */
public record FirstIterates(Sides<double[]> iterates, Sides<Double> overlaps, boolean spectral) {
    /** Guesses that are independent of the matrix. */
    public static FirstIterates of(Sides<double[]> guesses, double cosine) {
        return new FirstIterates(
                guesses.map(Vectors::normalised), new Sides<>(cosine * cosine, cosine * cosine), false);
    }

    public static FirstIterates of(Combination combination) {
        return new FirstIterates(combination.vectors(), combination.overlaps(), true);
    }

    /** The best combination of these outliers. With none, only the priors' means and the side information are left. */
    public static FirstIterates from(List<Outlier> outliers, Observed observed, Signs method) {
        return outliers.isEmpty()
                ? of(Sides.of(side -> new double[observed.matrix().length(side)]), 0)
                : of(new SpectralEstimates(observed, outliers).combined(method));
    }
}
