package org.oamp.solver.whiten;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SymmetricEigen;

/** The likelihood of a few variables that share some factors, and each have a noise of their own. */
final class FactorAnalysis {
    /** The least share of a variable's variance that is noise, as in R's factanal. */
    private static final double LEAST_UNIQUENESS = 0.005;

    /** Later rounds add less than the price of a parameter, except on the way to that bound. */
    private static final int ROUNDS = 50;

    private FactorAnalysis() {}

    /** How much the log-likelihood of one sample rises when an even noise gives way to the likeliest variances. */
    static double gainOverEvenNoise(Block covariance, int factors) {
        int size = covariance.width();
        List<Double> values = SymmetricEigen.of(size, covariance::get).values();
        double[] noise = new double[size];
        Arrays.fill(
                noise,
                values.stream()
                        .skip(factors)
                        .mapToDouble(value -> value)
                        .average()
                        .orElseThrow());
        double even = improve(noise, covariance, factors);
        double best = even;
        // From even noise, the noisiest variables would stay the factors.
        leave(noise, covariance, i -> covariance.get(i, i) / 2);
        for (int round = 0; round < ROUNDS; round++) {
            best = Math.max(best, improve(noise, covariance, factors));
        }
        return best - even;
    }

    /** Returns the log-likelihood under these variances, and changes them to what their likeliest factors leave. */
    private static double improve(double[] noise, Block covariance, int factors) {
        int size = noise.length;
        SymmetricEigen whitened =
                SymmetricEigen.of(size, (i, j) -> covariance.get(i, j) / Math.sqrt(noise[i] * noise[j]));
        double deviance = Arrays.stream(noise).map(Math::log).sum();
        double[] shared = new double[size];
        for (int c = 0; c < size; c++) {
            double value = whitened.values().get(c);
            boolean isFactor = c < factors && value > 1;
            deviance += isFactor ? Math.log(value) + 1 : value;
            for (int i = 0; isFactor && i < size; i++) {
                shared[i] +=
                        noise[i] * (value - 1) * Math.pow(whitened.vectors().get(i, c), 2);
            }
        }
        leave(noise, covariance, i -> shared[i]);
        return -deviance / 2;
    }

    private static void leave(double[] noise, Block covariance, IntToDoubleFunction shared) {
        for (int i = 0; i < noise.length; i++) {
            // Covariates may have left nothing of a variable.
            double total = covariance.get(i, i);
            noise[i] = total > 0 ? Math.max(total - shared.applyAsDouble(i), LEAST_UNIQUENESS * total) : noise[i];
        }
    }
}
