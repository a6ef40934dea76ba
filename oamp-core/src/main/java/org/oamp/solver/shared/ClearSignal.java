package org.oamp.solver.shared;

import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.solver.rank.TruncatedSvd;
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

    /** At most as many combinations of all the triplets: those that are rough along a side. The strongest modes of the noise are clear too, but smooth. */
    static TruncatedSvd rough(TruncatedSvd svd, Side side, int[] order) {
        Triplets triplets = svd.triplets();
        int clear = beforeGap(svd).count();
        if (clear == 0) {
            return svd.counting(0);
        }
        Block products = triplets.vectors().get(side).scaled(c -> triplets.values()[c]);
        Block steps = Block.of(
                order.length - 1,
                products.width(),
                (i, c) -> products.get(order[i + 1], c) - products.get(order[i], c));
        double usual =
                Quantiles.median(IntStream.range(clear, steps.width()).mapToDouble(c -> Math.pow(steps.norm(c), 2)));
        SymmetricEigen axes = SymmetricEigen.of(steps.width(), steps.inner(steps)::get);
        SmallMatrix turn = SmallMatrix.of(steps.width(), steps.width(), axes.vectors()::get);
        Block turned = products.times(turn);
        return svd.withTriplets(
                new Triplets(
                        IntStream.range(0, turned.width())
                                .mapToDouble(turned::norm)
                                .toArray(),
                        new Sides<>(
                                        turned.normalized(),
                                        triplets.vectors().get(side.other()).times(turn))
                                .ledBy(side)),
                (int) IntStream.range(0, clear)
                        .filter(c -> axes.value(c) > ROUGH * usual)
                        .count());
    }
}
