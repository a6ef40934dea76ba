package org.oamp.solver.noise;

import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.Clipping;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Transform;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * What is done to a matrix so that its noise is white: first the transform of its entries, then the whitener.
 *
 * @param whitener under the transform's gains
 * @param isEven whether lines that seem noisier than others were found to hold more signal instead
 */
public record NoiseModel(Transform transform, Whitener whitener, Sharing sharing, boolean isEven) {
    /** The model of plain PCA, which leaves the prepared matrix as it is. */
    public static NoiseModel plain(View prepared, Sides<double[]> gains) {
        LowRank none = new LowRank(LowRank.none(prepared.operator()).factors(), prepared.offsets());
        return new NoiseModel(new Transform(gains, none), Whitener.none(none.factors()), Sharing.NONE, false);
    }

    public Sides<double[]> gains() {
        return transform.gains();
    }

    public LowRank fit() {
        return transform.fit();
    }

    public Clipping clipping() {
        return transform.clipping();
    }

    public Neighbours neighbours(Side side) {
        return whitener.neighbours().get(side);
    }

    public NoiseModel with(Transform next) {
        return new NoiseModel(
                next, whitener.reweighted(next.gains().with(gains(), Vectors::quotients)), sharing, isEven);
    }

    public NoiseModel with(Whitener next) {
        return new NoiseModel(transform, next, sharing, isEven);
    }

    public NoiseModel with(Sharing next) {
        return new NoiseModel(transform, whitener, next, isEven);
    }

    public NoiseModel withGains(Sides<double[]> next) {
        return with(new Transform(next, fit(), clipping()));
    }

    /** This model, with the offsets that go with an estimate of the matrix in place of its fit. */
    public NoiseModel withOffsets(Sides<double[]> offsets) {
        LowRank none = new LowRank(fit().factors().map(all -> all.slice(0, 0)), offsets);
        return new NoiseModel(new Transform(gains(), none, clipping()), whitener, sharing, isEven);
    }

    /** On each side, an orthonormal basis of the directions that hold no noise: the design's, or any zeros, which include those. */
    public Sides<Block> emptied(Reweighable matrix) {
        Block zeros = sharing.zeros().rowsDivided(gains().u());
        Sides<Block> design = matrix.design();
        return zeros.width() == 0 ? design : new Sides<>(GramSchmidt.extend(zeros.slice(0, 0), zeros), design.v());
    }

    public View apply(Reweighable matrix) {
        return whitener.apply(matrix.view(transform));
    }

    /** One side's signals, as the whitened matrix shows them. */
    public Block whiten(Side side, Block signals) {
        return neighbours(side).times(signals.rowsScaled(gains().get(side)));
    }

    /** The way back from {@link #whiten}. */
    public Block unwhiten(Side side, Block seen) {
        return neighbours(side).solve(seen).rowsDivided(gains().get(side));
    }
}
