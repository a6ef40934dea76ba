package org.oamp.inference.distance;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.oamp.inference.law.FisherTail;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Vectors;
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
        double[] all = meanSquares.clone();
        return DoubleStream.of(TAIL, TAIL / 10).anyMatch(share -> {
            int tooMany = (int) Math.ceil(all.length * share + 2 * Math.sqrt(all.length * share));
            return tooMany < all.length
                    && FisherTail.exactly(Quantiles.atPlaces(all, all.length - tooMany)[0] / scale, terms, denominator)
                            < share;
        });
    }

    /** A denominator of at most so many degrees of freedom, for mean squares of about so many terms. */
    static Spread of(double[] meanSquares, double terms, double mostDenominator) {
        double[] positive =
                Arrays.stream(meanSquares).filter(value -> value > 0).toArray();
        int count = positive.length;
        if (count == 0 || terms < 1 || mostDenominator <= LEAST_DENOMINATOR) {
            return new Spread(count == 0 ? 0 : Quantiles.atPlaces(positive, count / 2)[0], mostDenominator);
        }
        double median = Vectors.mean(Quantiles.atPlaces(positive, (count - 1) / 2, count / 2));
        int upper = Math.max(count / 2, count - 1 - Math.max(LEAST_BEYOND, (int) (TAIL * count)));
        double ratio = Quantiles.atPlaces(positive, upper)[0] / median;
        double share = (count - upper) / (count + 1.0);
        DoubleUnaryOperator excess =
                freedom -> FisherTail.exactly(ratio * FisherTail.median(terms, freedom), terms, freedom) - share;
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
