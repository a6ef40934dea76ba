package org.oamp.solver.rank;

import java.util.OptionalInt;
import java.util.function.Function;
import org.oamp.common.Engine;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * Takes truncated SVDs of one matrix, each starting from the one before.
 *
 * @param engine which may be {@code AUTO}
 * @param zeros directions of the shorter side in which the matrix was found to be zero, or none
 */
public record Decomposer(
        Reweighable matrix, OptionalInt rank, Engine engine, long seed, CorrelatedNoise correlated, Block zeros) {
    /** Past this, the rank is not sought. The user may ask for more. */
    public static final int MOST_COMPONENTS = 50;

    /** The passes for a search from random vectors, and from a similar matrix's. */
    public static final int COLD = 8;

    static final int WARM = 3;

    /** A wide block fills the longest basis in so many, and restarts after them. */
    private static final int WIDE = 4;

    /** The further the weights move, the less the last vectors help. At a change of 0.75 they are no better than random ones. */
    private static final double CHANGE_PER_PASS = 0.15;

    private static final int FIRST_WIDTH = 16;

    /** The last triplets of a block converge slowly, and the kernels take vectors by the eight. */
    private static final int SPARE = 5;

    private static final int WIDTH_STEP = 8;

    public Decomposer(Reweighable matrix, OptionalInt rank, Engine engine, long seed) {
        this(matrix, rank, engine, seed, CorrelatedNoise.NONE, Block.zero(0, 0));
    }

    public Decomposer correlatedAlong(Side side) {
        return new Decomposer(matrix, rank, engine, seed, correlated.along(side), zeros);
    }

    public Decomposer lacking(Block found) {
        return new Decomposer(matrix, rank, engine, seed, correlated, found);
    }

    /** The triplets of a search, tested with the degrees of freedom that the design and the zeros leave. */
    public TruncatedSvd counted(Treatment treatment, View view, Triplets.Search search) {
        Sides<Block> design = matrix.design();
        Block lost = zeros.width() == 0
                ? design.u()
                : GramSchmidt.extend(
                        zeros.slice(0, 0), zeros.rowsDivided(treatment.gains().u()));
        return TruncatedSvd.of(treatment, view, search, new Sides<>(lost, design.v()));
    }

    /** The triplets, tested against the noise that neighbours share. */
    public TruncatedSvd measured(TruncatedSvd svd) {
        return correlated.tested(svd, matrix).svd();
    }

    /** Plain PCA of the prepared matrix, whose gains are given. */
    public TruncatedSvd first(View prepared, Sides<double[]> gains) {
        Treatment none = new Treatment(
                gains, new LowRank(LowRank.none(prepared.operator()).factors(), prepared.offsets()));
        TruncatedSvd svd = of(none, prepared, Triplets.none(prepared.operator()), COLD);
        // Whoever asks for every component wants the matrix back, and leaves nothing to measure the noise on.
        return rank.orElse(0) >= svd.whole().room()
                ? svd.counting(svd.triplets().count())
                : svd;
    }

    /** Plain PCA's triplets up to a rank, which its first search may not have reached. */
    public Triplets reaching(int wanted, TruncatedSvd first) {
        return first.triplets().count() >= wanted || first.isNoiseless()
                ? first.triplets()
                : first.triplets()
                        .refinedOn(first.operator(), new Triplets.Effort(widthFor(wanted), wanted, COLD), engine, seed)
                        .triplets();
    }

    public TruncatedSvd next(TruncatedSvd earlier, Treatment treatment) {
        Sides<Block> vectors = earlier.triplets().vectors();
        Block moved = vectors.u()
                .rowsDivided(earlier.treatment().gains().u())
                .rowsScaled(treatment.gains().u());
        return of(
                treatment,
                matrix.view(treatment),
                new Triplets(earlier.triplets().values(), new Sides<>(moved, vectors.v())),
                Math.min(
                        vectors.u().width() > 2 * FIRST_WIDTH ? WIDE : COLD,
                        WARM + (int) (Gains.distance(earlier.gains(), treatment.gains()) / CHANGE_PER_PASS)));
    }

    /** As many triplets as the start has. */
    public TruncatedSvd of(Treatment treatment, View view, Triplets start, int passes) {
        return search(
                treatment,
                view,
                start,
                Math.max(start.count(), rank.isPresent() ? widthFor(rank.getAsInt()) : FIRST_WIDTH),
                passes);
    }

    /** The same matrix's triplets, as far as into the noise. So the components do not depend on how many are asked for. */
    public TruncatedSvd widened(TruncatedSvd narrow) {
        int widest = widthFor(MOST_COMPONENTS);
        TruncatedSvd svd = narrow;
        for (int width = svd.triplets().count();
                width < Math.min(widest, svd.whole().room())
                        && svd.count() + correlated.spare() >= width
                        && svd.triplets().count() == width
                        && !svd.isNoiseless(); ) {
            width = Math.min(widest, Math.max(FIRST_WIDTH, 2 * width));
            svd = search(svd.treatment(), svd.view(), svd.triplets(), width, COLD);
        }
        // Only a search from random vectors says anything of the whole spectrum.
        return svd.equals(narrow) || svd.search().engine() == Engine.DENSE
                ? svd
                : svd.withSpectrum(narrow.search().spectrum());
    }

    /** The first triplets that the matrix would have without some variables. */
    public Triplets without(LeftOut leftOut, TruncatedSvd svd, int wanted) {
        Triplets found = leftOut.lines().size() == 0
                ? svd.triplets()
                : svd.triplets()
                        .refinedOn(
                                leftOut.hiddenFrom(svd.operator()),
                                new Triplets.Effort(Math.min(svd.triplets().count(), widthFor(wanted)), wanted, WARM),
                                engine,
                                seed)
                        .triplets();
        return found.first(Math.min(wanted, found.count()));
    }

    /** Counting needs the first value in the noise too, whose place is not yet known, so all must converge. */
    private TruncatedSvd search(Treatment treatment, View view, Triplets start, int width, int passes) {
        Function<Triplets, CorrelatedNoise.Tested> from = vectors -> correlated.tested(
                counted(
                        treatment,
                        view,
                        vectors.refinedOn(view.operator(), new Triplets.Effort(width, width, passes), engine, seed)),
                matrix);
        CorrelatedNoise.Tested first = from.apply(start);
        return (first.isClose() ? from.apply(first.svd().triplets()) : first).svd();
    }

    private static int widthFor(int rank) {
        return (rank + SPARE + WIDTH_STEP - 1) / WIDTH_STEP * WIDTH_STEP;
    }
}
