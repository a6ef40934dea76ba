package org.oamp.inference.law;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The upper tail of Fisher's F, at one number of degrees of freedom in the denominator. It is interpolated between nodes that
 * are computed as they are needed, since a million exact values would take as long as a fit. One thread may use it.
 */
public final class FisherTail {
    /** Nodes in each standard deviation of log F. The relative error is then about 1e-4. */
    private static final double DENSITY = 32;

    private final double denominator;
    private final Map<Long, Double> nodes = new HashMap<>();

    public FisherTail(double denominator) {
        this.denominator = denominator;
    }

    /** The chance of a larger value. It is one where there is nothing to test. */
    public static double exactly(double value, double numerator, double denominator) {
        if (!(value > 0 && numerator > 0 && denominator > 0)) {
            return 1;
        }
        return RegularizedBeta.value(1 / (1 + value * numerator / denominator), denominator / 2, numerator / 2);
    }

    /** By Wilson and Hilferty's cube roots, which are 3% off at one degree of freedom and far less at more. */
    public static double median(double numerator, double denominator) {
        return Math.pow((1 - 2 / (9 * numerator)) / (1 - 2 / (9 * denominator)), 3);
    }

    public double beyond(double value, int numerator) {
        if (!(value > 0 && Double.isFinite(value) && numerator > 0 && denominator > 0)) {
            return exactly(value, numerator, denominator);
        }
        double step = Math.sqrt(2.0 / numerator + 2 / denominator) / DENSITY;
        double place = Math.log(value) / step;
        int below = (int) Math.floor(place);
        double low = logAt(below, step, numerator);
        double high = logAt(below + 1, step, numerator);
        return high == Double.NEGATIVE_INFINITY ? 0 : Math.exp(low + (place - below) * (high - low));
    }

    private double logAt(int node, double step, int numerator) {
        return nodes.computeIfAbsent(
                ((long) numerator << Integer.SIZE) + node,
                key -> Math.log(exactly(Math.exp(node * step), numerator, denominator)));
    }
}
