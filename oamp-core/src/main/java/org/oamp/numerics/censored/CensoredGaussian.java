package org.oamp.numerics.censored;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * Gaussian values that are cut off below a limit.
 *
 * @param fill the expected value of one that is not seen, or NaN if such gaps are accidents
 * @param limit NaN likewise
 * @param deviation of the values about their mean, or zero if it is not known
 * @param floor the least that a value can be
 */
public record CensoredGaussian(double fill, double limit, double deviation, double floor) implements Serializable {
    public static final CensoredGaussian NONE =
            new CensoredGaussian(Double.NaN, Double.NaN, 0, Double.NEGATIVE_INFINITY);

    /** Expectation-maximisation gains a digit in 20 steps where nine entries in ten are censored. */
    public static final int STEPS = 100;

    /** A bound this many deviations above the mean moves it by less than rounding does. */
    private static final double UNCUT = 9;

    /** The expected value of one with this mean, given that it lies below the bound. */
    public double below(double mean, double bound) {
        double z = (bound - mean) / deviation;
        return Math.min(bound, Math.max(floor, deviation > 0 && z < UNCUT ? mean - deviation * hazard(z) : mean));
    }

    /** The same, where a gap with no bound of its own is an accident. */
    public CensoredGaussian atRandom() {
        return new CensoredGaussian(Double.NaN, Double.NaN, deviation, floor);
    }

    /**
     * Tobin's regression on an orthonormal basis, by expectation-maximisation from this deviation. A gap is NaN, and lies below
     * its bound unless that is NaN too. The listener hears the expected value and the index of each that has a bound.
     */
    public CensoredGaussian regressed(double[] values, double[] bounds, Block basis, ObjIntConsumer<Double> fills) {
        int[] gaps = Vectors.where(values.length, i -> Double.isNaN(values[i]));
        double start = Arrays.stream(values).filter(Double::isFinite).average().orElseThrow();
        Block filled = Block.of(Vectors.map(values, value -> Double.isNaN(value) ? start : value));
        double[] means = filled.vector(0).clone();
        double deviation = this.deviation;
        double moved = Double.POSITIVE_INFINITY;
        for (int step = 0; step < STEPS && deviation > 0 && moved > deviation / values.length; step++) {
            means = basis.times(basis.inner(filled)).vector(0);
            double hidden = 0;
            moved = 0;
            for (int i : gaps) {
                double z = (bounds[i] - means[i]) / deviation;
                double hazard = z < UNCUT ? hazard(z) : 0;
                hidden += hazard > 0 ? Math.max(0, Math.min(1, 1 - hazard * (z + hazard))) : 1;
                moved = Math.max(moved, Math.abs(means[i] - deviation * hazard - filled.get(i, 0)));
                filled.vector(0)[i] = means[i] - deviation * hazard;
            }
            double residual = filled.minus(Block.of(means)).norm(0);
            deviation = Math.hypot(residual, deviation * Math.sqrt(hidden)) / Math.sqrt(values.length);
        }
        CensoredGaussian model = new CensoredGaussian(fill, limit, deviation, floor);
        for (int i : Arrays.stream(gaps).filter(i -> !Double.isNaN(bounds[i])).toArray()) {
            fills.accept(model.below(means[i], bounds[i]), i);
        }
        return model;
    }

    /** The standard normal density over its distribution function: by its series near zero, and Laplace's fraction far below. */
    public static double hazard(double z) {
        if (z < -3) {
            double fraction = -z;
            for (int k = 40; k > 0; k--) {
                fraction = -z + k / fraction;
            }
            return fraction;
        }
        double sum = 0;
        double term = z;
        for (int k = 3; Math.abs(term) > 1e-16 * Math.abs(sum); k += 2) {
            sum += term;
            term *= z * z / k;
        }
        return 1 / (Math.sqrt(Math.PI / 2) * Math.exp(z * z / 2) + sum);
    }
}
