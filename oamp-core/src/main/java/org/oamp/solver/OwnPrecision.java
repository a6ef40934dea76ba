package org.oamp.solver;

import java.util.List;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.prior.UnevenSample;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * Gives each row with gaps the estimate and the precision of the columns that it has. The operator makes up for a row's gaps
 * by their number, which is wrong where they cover the heavy loadings.
 */
final class OwnPrecision {
    /** A direction that a row's columns say nothing of is given this share of the usual precision. */
    private static final double RIDGE = 1e-3;

    private OwnPrecision() {}

    /** The observations are the samples' regressions on the design, as they are seen through their gains. */
    static UnevenSample of(Sample seen, Block design, TruncatedSvd svd, Reweighable matrix) {
        Side samples = matrix.samples();
        int width = design.width();
        SmallMatrix usual = design.inner(design);
        SmallMatrix inverse = usual.plusIdentity(1e-12 * usual.trace()).inverse();
        Sides<Block> fit = svd.model().fit().factors().with(svd.gains(), Block::rowsScaled);
        Block ofFit = fit.get(samples).times(fit.get(samples.other()).inner(design));
        Block ofResiduals = svd.operator().across(samples.other(), design).minus(ofFit);
        // The pairs of components, in the order (0, 0), (1, 0), (1, 1), (2, 0) and so on.
        List<Block> pairs = Vectors.each(width, a -> design.slice(0, a + 1).rowsScaled(design.vector(a)));
        Block sums = matrix.observedSums(pairs.stream().reduce(Block::append).orElseThrow());
        SmallMatrix sizes =
                SmallMatrix.diagonal(width, c -> Math.sqrt(seen.noise().get(c, c) / inverse.get(c, c)));
        UnevenSample uneven = new UnevenSample(seen);
        for (int i = 0; i < seen.rows(); i++) {
            int row = i;
            SmallMatrix observed = SmallMatrix.of(width, width, (a, b) -> sums.get(row, pair(a, b)));
            SmallMatrix own = observed.plus(RIDGE, usual.minus(observed))
                    .plusIdentity(1e-12 * usual.trace())
                    .inverse();
            uneven.set(row, ofResiduals.rowAt(row).times(own.minus(inverse)), own.combined(sizes));
        }
        return uneven;
    }

    private static int pair(int a, int b) {
        return Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b);
    }
}
