package org.oamp.solver.whiten;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Chooses the signal to take out before neighbours' noise is measured. Left in, it would pass for noise that is shared. */
final class ClearSignal {
    /** Eigenvalues of noise, however correlated, are seldom this far apart. */
    private static final double CLEAR_GAP = 1.2;

    /** A signal whose steps from line to line are within this factor of the noise's is a minor part of what a parent predicts. */
    private static final double ROUGH = 3;

    private ClearSignal() {}

    /** The triplets down to the last clear gap. */
    static TruncatedSvd beforeGap(TruncatedSvd svd) {
        double[] values = svd.triplets().values();
        return svd.counting(IntStream.rangeClosed(1, Math.min(svd.count(), values.length - 1))
                .filter(count -> Math.pow(values[count - 1] / values[count], 2) > CLEAR_GAP)
                .max()
                .orElse(0));
    }

    /** Those of them that are rough along a side. The strongest modes of the noise are clear too, but smooth. */
    static TruncatedSvd rough(TruncatedSvd svd, Side side, int[] order) {
        Triplets triplets = svd.triplets();
        double[] steps = IntStream.range(0, triplets.count())
                .mapToDouble(c -> {
                    double[] vector = triplets.vectors().get(side).vector(c);
                    return Math.pow(triplets.values()[c], 2)
                            * IntStream.range(1, order.length)
                                    .mapToDouble(i -> Math.pow(vector[order[i]] - vector[order[i - 1]], 2))
                                    .sum();
                })
                .toArray();
        int clear = beforeGap(svd).count();
        double usual = Quantiles.median(Arrays.stream(steps, clear, steps.length));
        int[] chosen =
                IntStream.range(0, clear).filter(c -> steps[c] > ROUGH * usual).toArray();
        int[] all = IntStream.concat(Arrays.stream(chosen), IntStream.range(0, steps.length))
                .distinct()
                .toArray();
        return svd.withTriplets(
                new Triplets(
                        Arrays.stream(all)
                                .mapToDouble(c -> triplets.values()[c])
                                .toArray(),
                        triplets.vectors().map(own -> own.select(all))),
                chosen.length);
    }

    /** The weighted matrix regressed on some vectors of the other side, which a first whitening has made clean. */
    static TruncatedSvd along(Block crossing, TruncatedSvd weighted, Side side) {
        Block basis = crossing.times(crossing.inner(crossing).whitener().transpose());
        Block products = MappedOperator.across(weighted.operator(), side.other(), basis);
        Sides<Block> vectors = new Sides<>(products.normalized(), basis).ledBy(side);
        double[] values = DoubleStream.concat(
                        IntStream.range(0, basis.width()).mapToDouble(products::norm),
                        Arrays.stream(weighted.triplets().values()).skip(basis.width()))
                .toArray();
        // The rest only start the next search.
        return weighted.withTriplets(
                new Triplets(
                        values,
                        vectors.with(
                                weighted.triplets().vectors(),
                                (own, rest) -> own.append(rest.slice(own.width(), rest.width())))),
                basis.width());
    }
}
