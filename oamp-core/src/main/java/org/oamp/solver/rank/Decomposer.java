package org.oamp.solver.rank;

import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.noise.Sharing;
import org.oamp.solver.spectrum.Subspace;
import org.oamp.theory.Side;

/** Carries one subspace from plain PCA through the noise models, widening it until it reaches into the noise. */
public record Decomposer(Reweighable matrix, Subspace.Search search) {
    /** Past this, the rank is not sought. The user may ask for more. */
    public static final int MOST_COMPONENTS = 50;

    /** The passes that show the noise from random vectors. Half as many follow a change of the weights. */
    public static final int ROUGH = 4;

    public static final int FIRST_WIDTH = 16;

    /** Plain PCA of the prepared matrix. */
    public TruncatedSvd rough(NoiseModel plain, View prepared) {
        Operator operator = prepared.operator();
        Subspace space = search.refine(operator, Block.zero(operator.rows(), 0), FIRST_WIDTH, FIRST_WIDTH, ROUGH);
        return RankCounter.count(plain, prepared, space, matrix);
    }

    /** Follows a change of the model. A new whitener leaves little of the old triplets, so the block narrows again. */
    public TruncatedSvd refined(TruncatedSvd svd, NoiseModel model, boolean isNewWhitener) {
        return isNewWhitener ? followed(svd, model, FIRST_WIDTH, ROUGH) : followed(svd, model, width(svd), ROUGH / 2);
    }

    /** The best triplets of a model within the present span, which will do for those that are about to converge. */
    public TruncatedSvd turned(TruncatedSvd svd, NoiseModel model) {
        return followed(svd, model, svd.triplets().count(), 1);
    }

    private TruncatedSvd followed(TruncatedSvd svd, NoiseModel model, int width, int passes) {
        View view = model.apply(matrix);
        Block start = model.whiten(
                Side.U, svd.model().unwhiten(Side.U, svd.triplets().vectors().u()));
        Operator operator = svd.space().needsDoubles() ? view.operator().inDoublePrecision() : view.operator();
        Subspace space = search.refine(operator, start, width, width, passes);
        return RankCounter.count(model, view, space, matrix);
    }

    /** A wider block, under the same model. */
    public TruncatedSvd widened(TruncatedSvd svd) {
        Subspace space = reaching(svd.space(), width(svd), width(svd), ROUGH / 2);
        return RankCounter.count(svd.model(), svd.view(), space, matrix);
    }

    /** The same triplets, tested against noise that lines share in this way. */
    public TruncatedSvd recounted(TruncatedSvd svd, Sharing sharing) {
        return RankCounter.count(svd.model().with(sharing), svd.view(), svd.space(), matrix);
    }

    /** Lets all the triplets that stand out converge, and at least so many. */
    public TruncatedSvd converged(TruncatedSvd rough, int least) {
        TruncatedSvd svd = rough;
        for (int before = 0; before == 0 || (isFull(svd) && svd.triplets().count() > before); ) {
            before = Math.max(1, svd.triplets().count());
            int width = Math.max(width(svd), widthFor(least));
            // The rank test needs the first values in the noise too.
            int wanted = Math.min(Math.max(least, svd.count() + RankCounter.EDGE_VALUES), width - 1);
            int passes = RankCounter.isClose(svd) ? 2 * ROUGH : ROUGH;
            Subspace space = reaching(svd.space(), width, isFull(svd) ? width : wanted, passes);
            boolean isSame = space.triplets().values() == svd.triplets().values();
            svd = isSame ? svd : RankCounter.count(svd.model(), svd.view(), space, matrix);
        }
        return svd;
    }

    /** The same subspace, with so many triplets that have converged as far as a few passes bring them. */
    public Subspace reaching(Subspace space, int wanted) {
        return reaching(space, Math.max(FIRST_WIDTH, widthFor(wanted)), wanted, ROUGH);
    }

    /** Whether a wider block might show more triplets that stand out. */
    public boolean isFull(TruncatedSvd svd) {
        int width = svd.triplets().count();
        int widest = Math.min(widthFor(MOST_COMPONENTS), svd.whole().dimension());
        boolean reachesEnd = svd.count() + RankCounter.EDGE_VALUES > width;
        return width < widest && !svd.isNoiseless() && reachesEnd && svd.space().converged() <= width;
    }

    private Subspace reaching(Subspace space, int width, int wanted, int passes) {
        return space.converged() >= Math.min(wanted, space.operator().rows())
                ? space
                : search.refine(space.operator(), space.triplets().vectors().u(), width, wanted, passes);
    }

    private int width(TruncatedSvd svd) {
        int width = Math.max(FIRST_WIDTH, svd.triplets().count());
        return isFull(svd) ? Math.min(2 * width, widthFor(MOST_COMPONENTS)) : width;
    }

    /** The kernels take vectors by the eight. */
    private static int widthFor(int rank) {
        return (rank + RankCounter.EDGE_VALUES + 7) / 8 * 8;
    }
}
