package org.oamp.solver.even;

import java.util.Arrays;
import org.oamp.numerics.linalg.Block;

/** Whether cutting off the largest residuals would take much from the noise and little from the signal. */
final class Tails {
    /** In deviations. Huber's estimator is 99% efficient on Gaussian noise there. */
    private static final double BOUND = 2;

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

    /** The bound for heavy tails. It is measured on residuals that are already cut, so that the largest do not set it. */
    static double bound(double[] residuals) {
        double first = BOUND * deviation(residuals);
        return BOUND
                * deviation(Arrays.stream(residuals)
                        .map(residual -> Math.min(first, Math.abs(residual)))
                        .toArray());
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
