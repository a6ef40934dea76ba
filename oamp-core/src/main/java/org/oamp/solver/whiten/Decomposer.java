package org.oamp.solver.whiten;

import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.common.Engine;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Sides;

/**
 * Takes truncated SVDs of one matrix, each starting from the one before.
 *
 * @param engine which may be {@code AUTO}
 */
public record Decomposer(Reweighable matrix, OptionalInt rank, Engine engine, long seed) {
    /** Past this, the rank is not sought. The user may ask for more. */
    public static final int MOST_COMPONENTS = 50;

    /** The passes for a search from random vectors, and from a similar matrix's. */
    static final int COLD = 8;

    static final int WARM = 3;

/** The further the weights move, the less the last vectors help. At a change of 0.75 they are no better than random ones. */
    private static final double CHANGE_PER_PASS = 0.15;

    private static final int FIRST_WIDTH = 16;

    /** The last triplets of a block converge slowly, and the kernels take vectors by the eight. */
    private static final int SPARE = 5;

    private static final int WIDTH_STEP = 8;

    /** Plain PCA of the prepared matrix, whose gains and energies are given. */
    public TruncatedSvd first(Operator prepared, Sides<double[]> gains, Sides<double[]> energies) {
        LowRank none = LowRank.none(prepared);
        return take(
                new Treatment(gains, none),
                new View(prepared, energies, none.offsets()),
                Triplets.none(prepared), COLD, rank.isEmpty());
    }

    /** Plain PCA's triplets up to a rank, which its first search may not have reached. */
    public Triplets reaching(int wanted, TruncatedSvd first) {
        return first.triplets().count() >= wanted || first.isNoiseless()
                ? first.triplets()
                : first.triplets()
                        .refinedOn(first.operator(), new Triplets.Effort(widthFor(wanted), wanted, COLD), engine, seed)
                        .triplets();
    }

    TruncatedSvd next(TruncatedSvd earlier, Treatment treatment) { Sides<Block> vectors = earlier.triplets().vectors();
        Block moved = vectors.u()
                .rowsDivided(earlier.treatment().gains().u())
                .rowsScaled(treatment.gains().u());
        return take(
                treatment,
                matrix.view(treatment),
                new Triplets(earlier.triplets().values(), new Sides<>(moved, vectors.v())), Math.min(COLD, WARM + (int) (Weights.distance(earlier.gains(), treatment.gains()) / CHANGE_PER_PASS)), true);
    }

/** The first triplets that the matrix would have without some variables. */
    public Triplets without(LeftOut leftOut, TruncatedSvd svd, int wanted) {
        Triplets found = leftOut.lines().size() == 0 ? svd.triplets() : svd.triplets()
                .refinedOn(leftOut.hiddenFrom(svd.operator()), new Triplets.Effort(Math.min(svd.triplets().count(), widthFor(wanted)), wanted, WARM), engine, seed)
                .triplets();
        return found.first(Math.min(wanted, found.count()));
    }

    /** Whitening reorders the components, so the ones asked for are known only once the block reaches into the noise. */
    private TruncatedSvd take(Treatment treatment, View view, Triplets start, int passes, boolean widens) {
        int width = Math.max(rank.isPresent() ? widthFor(rank.getAsInt()) : FIRST_WIDTH, start.count());
        int widest = widens ? widthFor(Math.max(rank.orElse(0), MOST_COMPONENTS)) : width;
for (Triplets known = start; ; width = 2 * width < widest ? 2 * width : widest) {
            // Counting needs the first value in the noise too, whose place is not yet known.
            Triplets.Effort effort =
                    new Triplets.Effort(width, widens ? width : rank.orElse(width), known.count() < width ? COLD : passes);
            TruncatedSvd svd = TruncatedSvd.of(treatment, view, known.refinedOn(view.operator(), effort, engine, seed), matrix);
            if (width >= widest || svd.count() + 2 < width || svd.triplets().count() < width) {
                return svd;
            }
            known = svd.triplets();
        }
    }

    private static int widthFor(int rank) {
        return (rank + SPARE + WIDTH_STEP - 1) / WIDTH_STEP * WIDTH_STEP;
    }
}
