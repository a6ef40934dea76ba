package org.oamp.solver.even;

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
 * Takes looks at one matrix, each starting from the one before.
 *
 * @param engine which may be {@code AUTO}
 */
public record Looks(Reweighable matrix, OptionalInt rank, Engine engine, long seed) {
    /** Past this, the rank is not sought. The user may ask for more. */
    public static final int MOST_COMPONENTS = 50;

    /** The passes for a search from random vectors, from a similar matrix's, and for one that only leads to the next. */
    static final int COLD = 8;

    static final int WARM = 4;
    static final int ROUGH = 2;

    private static final int FIRST_WIDTH = 16;

    /** The last triplets of a block converge slowly, and the kernels take vectors by the eight. */
    private static final int SPARE = 5;

    private static final int WIDTH_STEP = 8;

    /** Plain PCA of the prepared matrix, whose gains and energies are given. */
    public Look first(Operator prepared, Sides<double[]> gains, Sides<double[]> energies) {
        LowRank none = LowRank.none(prepared);
        return take(
                new Treatment(gains, none, Double.POSITIVE_INFINITY),
                new View(prepared, energies, none.offsets()),
                Triplets.none(prepared),
                COLD);
    }

    /** Plain PCA's triplets up to a rank, which the first look may not have reached. */
    public Triplets reaching(int wanted, Look first, Operator prepared) {
        return first.triplets().count() >= wanted || first.isNoiseless()
                ? first.triplets()
                : first.triplets()
                        .refinedOn(prepared, new Triplets.Effort(widthFor(wanted), wanted, COLD), engine, seed)
                        .triplets();
    }

    Look next(Look earlier, Treatment treatment, int passes) {
        Sides<Block> vectors = earlier.triplets().vectors();
        Block moved = vectors.u()
                .rowsDivided(earlier.treatment().gains().u())
                .rowsScaled(treatment.gains().u());
        return take(
                treatment,
                matrix.view(treatment),
                new Triplets(earlier.triplets().values(), new Sides<>(moved, vectors.v())),
                passes);
    }

    /**
     * The largest singular value that the gaps make of an error of size one in their filling. Gaps at random make little, and
     * those that follow batches much. A fit that is wrong by far more than the matrix holds shows it.
     */
    double leakage(Look look) {
        RandomGenerator random = new SplittableRandom(seed);
        double size = 100 * look.triplets().values()[0];
        Sides<double[]> gains = look.treatment().gains();
        Sides<Block> flat = gains.map(lines -> Block.of(lines.length, 1, (i, only) -> random.nextBoolean() ? 1 : -1)
                .normalized());
        LowRank wrong = new LowRank(new Sides<>(flat.u().scaled(only -> size), flat.v()), look.offsets());
        Operator echoes = matrix.view(new Treatment(gains, wrong, Double.POSITIVE_INFINITY))
                .operator();
        Block probe = Block.of(echoes.rows(), 1, (i, only) -> random.nextGaussian());
        for (int pass = 0; pass < 3; pass++) {
            probe = echoes.gramTimes(probe.normalized());
        }
        return Math.sqrt(probe.norm(0)) / size;
    }

    /** With no rank, the block widens until it reaches into the noise. */
    private Look take(Treatment treatment, View view, Triplets start, int passes) {
        int widest = widthFor(rank.orElse(MOST_COMPONENTS));
        int width = rank.isPresent() ? widest : Math.max(FIRST_WIDTH, start.count());
        for (Triplets known = start; ; width = 2 * width < widest ? 2 * width : widest) {
            // Counting needs the first value in the noise too, whose place is not yet known.
            Triplets.Effort effort =
                    new Triplets.Effort(width, rank.orElse(width), known.count() < width ? COLD : passes);
            Look look = Look.of(treatment, view, known.refinedOn(view.operator(), effort, engine, seed), matrix);
            if (width >= widest || look.count() + 2 < width || look.triplets().count() < width) {
                return look;
            }
            known = look.triplets();
        }
    }

    private static int widthFor(int rank) {
        return (rank + SPARE + WIDTH_STEP - 1) / WIDTH_STEP * WIDTH_STEP;
    }
}
