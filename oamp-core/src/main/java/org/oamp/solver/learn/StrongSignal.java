package org.oamp.solver.learn;

import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Chooses the signal to take out before neighbours' noise is measured. Left in, it would pass for noise that is shared. */
final class StrongSignal {
    /** Eigenvalues of noise, however correlated, are seldom this far apart. */
    private static final double LEAST_GAP = 1.2;

    /** A signal whose steps from line to line are within this factor of the noise's is a minor part of what a parent predicts. */
    private static final double ROUGH = 3;

    /** A filter gives its first and last window a noise of their own, which would pass for signal. Few windows are longer. */
    private static final int END = 16;

    private StrongSignal() {}

    /** So many triplets, as two factors of the weighted matrix. */
    static Sides<Block> first(TruncatedSvd svd, int count) {
        Sides<Block> all = factors(svd, svd.triplets().first(count).vectors());
        return new Sides<>(all.u().scaled(c -> svd.triplets().values()[c]), all.v());
    }

    /** The combinations of the triplets that are rough along a side, up to as many as lie above the last gap in the spectrum. The noise's own modes are smooth. */
    static Sides<Block> rough(TruncatedSvd svd, Side side, int[] order, boolean mayBeFiltered) {
        Sides<Block> all = factors(svd, svd.triplets().vectors());
        Block products = all.get(side).scaled(c -> svd.triplets().values()[c]);
        // Weights make a wave of noise smooth where the lines have units of their own, and rough where they do not.
        SmallMatrix weighted = roughest(products, order, beforeGap(svd));
        SmallMatrix plain = roughest(products.rowsDivided(svd.gains().get(side)), order, beforeGap(svd));
        SmallMatrix turn = plain.columns() < weighted.columns() ? plain : weighted;
        int end = mayBeFiltered ? Math.min(END, order.length / 6) : 0;
        double[] inner = new double[order.length];
        IntStream.range(end, order.length - end).forEach(i -> inner[order[i]] = 1);
        Block crossing = all.get(side.other()).times(turn);
        return new Sides<>(products.times(turn).rowsScaled(inner), crossing).ledBy(side);
    }

    /** The combinations of some vectors whose steps from line to line are far larger than those of all but the first few. */
    private static SmallMatrix roughest(Block vectors, int[] order, int strong) {
        SmallMatrix.Entry step = (i, c) -> vectors.get(order[i + 1], c) - vectors.get(order[i], c);
        Block steps = Block.of(order.length - 1, vectors.width(), step);
        double usual =
                Quantiles.median(IntStream.range(strong, steps.width()).mapToDouble(c -> Math.pow(steps.norm(c), 2)));
        SymmetricEigen axes = SymmetricEigen.of(steps.width(), steps.inner(steps)::get);
        int rough = Vectors.leading(strong, c -> axes.value(c) > ROUGH * usual);
        return SmallMatrix.of(steps.width(), rough, axes.vectors()::get);
    }

    private static Sides<Block> factors(TruncatedSvd svd, Sides<Block> whitened) {
        return svd.model().whitener().neighbours().with(whitened, Neighbours::solve);
    }

    /** How many of the counted triplets lie above the last gap among them. */
    static int beforeGap(TruncatedSvd svd) {
        double[] values = svd.triplets().values();
        int count = Math.max(0, Math.min(svd.count(), values.length - 1));
        int[] gaps = Vectors.where(count, c -> Math.pow(values[c] / values[c + 1], 2) > LEAST_GAP);
        return gaps.length == 0 ? 0 : gaps[gaps.length - 1] + 1;
    }
}
