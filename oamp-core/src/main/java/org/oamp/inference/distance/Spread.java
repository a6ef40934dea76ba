package org.oamp.inference.distance;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.oamp.inference.law.FisherTail;
import org.oamp.numerics.quadrature.Roots;

/**
 * The law of a mean square among ordinary rows: a scale times Fisher's F. Its numerator is the row's own entries, and its
 * denominator how much rows differ besides (as in Smyth 2004).
 */
record Spread(double scale, double denominator) {
    /** The law goes through the median and this tail, so fewer odd rows than that do not hide each other. */
    private static final double TAIL = 0.05;

    /** Among few rows, so many still lie beyond the quantile that is matched. */
    private static final int LEAST_BEYOND = 2;

    /** The heaviest tail that is fitted. */
    private static final double LEAST_DENOMINATOR = 1;

    /** Whether more of some mean squares lie in this law's tail than chance explains, by two standard deviations. */
    boolean isExceededBy(double[] meanSquares, int terms) {
        double[] sorted = Arrays.stream(meanSquares).sorted().toArray();
        return DoubleStream.of(TAIL, TAIL / 10).anyMatch(share -> {
            int tooMany = (int) Math.ceil(sorted.length * share + 2 * Math.sqrt(sorted.length * share));
            return tooMany < sorted.length
                    && FisherTail.exactly(sorted[sorted.length - tooMany] / scale, terms, denominator) < share;
        });
    }

    /** A denominator of at most so many degrees of freedom, for mean squares of about so many terms. */
    static Spread of(double[] meanSquares, double terms, double mostDenominator) {
        double[] sorted =
                Arrays.stream(meanSquares).filter(value -> value > 0).sorted().toArray();
        int count = sorted.length;
        if (count == 0 || terms < 1 || mostDenominator <= LEAST_DENOMINATOR) {
            return new Spread(count == 0 ? 0 : sorted[count / 2], mostDenominator);
        }
        double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
        int upper = Math.max(count / 2, count - 1 - Math.max(LEAST_BEYOND, (int) (TAIL * count)));
        double share = (count - upper) / (count + 1.0);
        DoubleUnaryOperator excess = freedom ->
                FisherTail.exactly(sorted[upper] / median * FisherTail.median(terms, freedom), terms, freedom) - share;
        double denominator = upper == count / 2 || excess.applyAsDouble(mostDenominator) >= 0
                ? mostDenominator
                : excess.applyAsDouble(LEAST_DENOMINATOR) <= 0
                        ? LEAST_DENOMINATOR
                        : 1
                                / Roots.between(
                                        1 / mostDenominator, 1 / LEAST_DENOMINATOR, x -> excess.applyAsDouble(1 / x));
        return new Spread(median / FisherTail.median(terms, denominator), denominator);
    }
}
