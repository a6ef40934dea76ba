package org.oamp.solver.learn;

import java.util.Arrays;
import org.oamp.data.Reweighable.Clipping;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Vectors;

/** Whether cutting off the largest residuals would take much from the noise and little from the signal. */
final class Tails {
    private static final double TAIL = 2.5;

    /** Of the energy, what sticks out past the tail's start. Gaussian noise has 0.002 there, and Laplace's 0.03. */
    private static final double HEAVY = 0.05;

    /** Where one tail is far the heavier, the large values are events, and cutting them would bias the means. */
    private static final double LEAST_SYMMETRY = 0.25;

    private Tails() {}

    static boolean areHeavy(double[] residuals) {
        double deviation = Vectors.rootMeanSquare(residuals);
        double upper = excess(residuals, 1 / deviation), lower = excess(residuals, -1 / deviation);
        return upper + lower > HEAVY && Math.min(upper, lower) > LEAST_SYMMETRY * Math.max(upper, lower);
    }

    /** Huber's bound, twice the median size. For Gaussian noise that is 1.35 deviations, and 95% efficient. */
    static Clipping clipping(double[] residuals) {
        double bound = 2 * Quantiles.median(Arrays.stream(residuals).map(Math::abs));
        double inside = Vectors.mean(Vectors.map(residuals, own -> Math.abs(own) < bound ? 1 : 0));
        return inside > 0 ? new Clipping(bound, inside) : Clipping.NONE;
    }

    private static double excess(double[] residuals, double factor) {
        return Vectors.mean(Vectors.squares(Vectors.map(residuals, own -> Math.max(0, own * factor - TAIL))));
    }
}
