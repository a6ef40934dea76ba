package org.oamp.solver.learn;

import java.util.Arrays;
import org.oamp.data.Reweighable.Clipping;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;

/** Whether cutting off the largest residuals would take much from the noise and little from the signal. */
final class Tails {
    /** The bounds that are tried, in units of the median size of a residual. For Gaussian noise the first is one deviation, where Huber's estimator is still 90% efficient. */
    private static final double[] BOUNDS = {1.5, 2, 2.5, 3, 4, 6};

    private static final double TAIL = 2.5;

    /** Of the energy, what sticks out past the tail's start. Gaussian noise has 0.002 there, and Laplace's 0.03. */
    private static final double HEAVY = 0.05;

    /** Where one tail is far the heavier, the large values are events, and cutting them would bias the means. */
    private static final double LEAST_SYMMETRY = 0.25;

    private Tails() {}

    static boolean areHeavy(double[] residuals) {
        double deviation = deviation(residuals);
        double upper = excess(residuals, 1 / deviation);
        double lower = excess(residuals, -1 / deviation);
        return upper + lower > HEAVY && Math.min(upper, lower) > LEAST_SYMMETRY * Math.max(upper, lower);
    }

    /** The bound under which Huber's estimator has the least variance: that of the cut residuals, over the squared share inside. */
    static Clipping clipping(double[] residuals) {
        double median = Quantiles.median(Arrays.stream(residuals).map(Math::abs));
        Clipping best = Clipping.NONE;
        double least = Block.dot(residuals, residuals);
        for (double multiple : BOUNDS) {
            double bound = multiple * median;
            double inside = (double) Arrays.stream(residuals)
                            .filter(residual -> Math.abs(residual) < bound)
                            .count()
                    / residuals.length;
            double variance = Arrays.stream(residuals)
                            .map(residual -> Math.min(bound * bound, residual * residual))
                            .sum()
                    / (inside * inside);
            if (variance < least) {
                least = variance;
                best = new Clipping(bound, inside);
            }
        }
        return best;
    }

    private static double deviation(double[] residuals) {
        return Math.sqrt(Block.dot(residuals, residuals) / residuals.length);
    }

    private static double excess(double[] residuals, double factor) {
        return Arrays.stream(residuals)
                .map(residual -> Math.max(0, residual * factor - TAIL))
                .map(over -> over * over)
                .average()
                .orElse(0);
    }
}
