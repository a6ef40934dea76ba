package org.oamp.theory.signs;

import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.theory.distribution.SignalPrior;

/** The lowest moments in which a prior differs from the standard Gaussian (Assumption 3). */
public final class Moments {
    /** No sample estimates a higher moment well enough to give a sign. */
    private static final int HIGHEST_ORDER = 10;

    /** A smaller share of the moment's scale is error in the quadrature. */
    private static final double LEAST_EXCESS = 1e-5;

    private Moments() {}

    /** A moment, and how far it lies above the Gaussian's. */
    public record Contrast(int order, double excess) {}

    public static Optional<Contrast> lowestEven(SignalPrior prior) {
        return lowest(prior, 4);
    }

    public static Optional<Contrast> lowestOdd(SignalPrior prior) {
        return lowest(prior, 1);
    }

    public static boolean isGaussian(SignalPrior prior) {
        return lowestEven(prior).isEmpty() && lowestOdd(prior).isEmpty();
    }

    private static Optional<Contrast> lowest(SignalPrior prior, int firstOrder) {
        return IntStream.iterate(firstOrder, order -> order <= HIGHEST_ORDER, order -> order + 2)
                .mapToObj(order -> new Contrast(order, prior.average(x -> Math.pow(x, order)) - ofGaussian(order)))
                .filter(contrast -> Math.abs(contrast.excess)
                        > LEAST_EXCESS * prior.average(x -> Math.pow(Math.abs(x), contrast.order)))
                .findFirst();
    }

    private static double ofGaussian(int order) {
        return order < 2 ? 1 - order : (order - 1) * ofGaussian(order - 2);
    }
}
