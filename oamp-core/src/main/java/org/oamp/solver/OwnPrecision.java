package org.oamp.solver;

import java.util.function.IntFunction;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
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
        IntFunction<SmallMatrix> grams = matrix.observedGrams(design);
        SmallMatrix sizes =
                SmallMatrix.diagonal(width, c -> Math.sqrt(seen.noise().get(c, c) / inverse.get(c, c)));
        UnevenSample uneven = new UnevenSample(seen);
        for (int row = 0; row < seen.rows(); row++) {
            SmallMatrix observed = grams.apply(row);
            SmallMatrix ridged = observed.plus(RIDGE, usual.minus(observed));
            SmallMatrix own = ridged.plusIdentity(1e-12 * usual.trace()).inverse();
            uneven.set(row, ofResiduals.rowAt(row).times(own.minus(inverse)), own.combined(sizes));
        }
        return uneven;
    }
}
