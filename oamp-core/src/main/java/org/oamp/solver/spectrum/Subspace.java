package org.oamp.solver.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.oamp.common.Engine;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;

/**
 * A block of leading triplets, which is refined as the operator changes or the block grows.
 *
 * @param spectrum a rule for all the eigenvalues, which is sound if the search began from no vectors
 * @param converged how many of the first triplets are accurate
 * @param engine the one that ran
 * @param span the left vectors of all the nonzero singular values, or none if they are not known
 */
public record Subspace(
        Operator operator, Triplets triplets, Spectrum spectrum, int converged, Engine engine, Block span) {
    /** A Ritz pair's residual over its value. Its square, over the relative gap squared, is lost in cos2. */
    public static final double TOLERANCE = 3e-3;

    /** Keeping a longer basis orthogonal would cost more than its passes do, and its further steps gain little. */
    private static final int LONGEST_BASIS = 224;

    /** Above this ratio of singular values, float rounding in the first one's products blurs the last. */
    static final double WIDEST_FLOAT_RANGE = 100;

    /** Up to this side, Y Y' takes fewer products than the searches of a narrow block do. */
    private static final int LARGEST_DENSE = 128;

    /** Finds subspaces. The engine may be {@code AUTO}. */
    public record Search(Engine engine, long seed) {
        /**
         * Refines some left vectors, with random ones for the rest of the width.
         *
         * @param wanted how many of the first triplets end the search by converging
         * @param passes the most products with Y Y'
         */
        public Subspace refine(Operator operator, Block start, int width, int wanted, int passes) {
            int rows = operator.rows();
            int possible = Math.min(width, rows);
            // Beside a far longer side, its decomposition is cheap too.
            boolean isShort = rows <= Math.max(LARGEST_DENSE, 4 * width)
                    || rows <= Math.min(2 * LARGEST_DENSE, operator.columns() / 64);
            if (engine == Engine.DENSE || (engine == Engine.AUTO && isShort)) {
                DenseEngine dense = new DenseEngine(operator);
                Block left = dense.leading(possible);
                Triplets triplets =
                        Triplets.of(left, operator.inDoublePrecision().transposeTimes(left));
                Block span = dense.vectors(dense.spectrum().nodes());
                return new Subspace(operator, triplets, dense.spectrum(), possible, Engine.DENSE, span);
            }
            RandomGenerator random = new SplittableRandom(seed + start.width());
            Block kept = start.slice(0, Math.min(possible, start.width()));
            Block block = kept.append(Block.of(rows, possible - kept.width(), (i, j) -> random.nextGaussian()));
            Subspace found = searched(operator, engine, block, wanted, passes);
            boolean isSharp =
                    (found.triplets.count() == possible && !found.needsDoubles()) || operator.isInDoublePrecision();
            return isSharp ? found : searched(operator.inDoublePrecision(), engine, block, wanted, passes);
        }
    }

    /** Whether a like matrix should be multiplied in double precision. */
    public boolean needsDoubles() {
        return triplets.count() > 0
                && triplets.values()[0] > WIDEST_FLOAT_RANGE * triplets.values()[triplets.count() - 1];
    }

    /** The basis's products with Y' are kept, as by Golub and Kahan, so the right vectors take no pass and the last step half of one. */
    private static Subspace searched(Operator operator, Engine asked, Block start, int wanted, int passes) {
        int last = Math.min(passes, Math.max(3, LONGEST_BASIS / start.width()));
        List<Block> images = new ArrayList<>();
        UnaryOperator<Block> gram = x -> {
            Operator.Products both = operator.gramTimesAndTransposeTimes(x, x.slice(0, 0));
            images.add(both.transposed());
            return both.gram();
        };
        BlockLanczos lanczos = new BlockLanczos(gram, start);
        while (true) {
            boolean ends = lanczos.steps() + 2 >= last;
            lanczos.advance(ends ? last - 1 - lanczos.steps() : 2);
            if (ends && !lanczos.isComplete()) {
                images.add(lanczos.finish(operator::transposeTimes));
            }
            SymmetricEigen ritz = lanczos.ritzPairs();
            int width = Math.min(start.width(), ritz.order());
            int converged = lanczos.converged(ritz, width, TOLERANCE);
            if (ends || lanczos.isComplete() || converged >= Math.min(wanted, width)) {
                Block left = lanczos.combine(ritz.vectors().slice(0, width));
                Block right = Block.sideBySide(images).times(SmallMatrix.of(ritz.order(), width, ritz.vectors()::get));
                Spectrum spectrum = ProbeQuadrature.of(lanczos, ritz, operator);
                Engine engine = asked == Engine.AUTO ? Engine.KRYLOV : asked;
                return new Subspace(operator, Triplets.of(left, right), spectrum, converged, engine, left.slice(0, 0));
            }
        }
    }
}
