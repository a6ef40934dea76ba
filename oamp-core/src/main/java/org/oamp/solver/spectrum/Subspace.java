package org.oamp.solver.spectrum;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.common.Engine;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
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

    /** Keeping a longer basis orthogonal would cost more than the passes that a restart wastes. */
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
                Triplets triplets = Triplets.completing(dense.leading(possible), operator.inDoublePrecision());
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

    private static Subspace searched(Operator operator, Engine asked, Block start, int wanted, int passes) {
        int cycle = Math.max(3, LONGEST_BASIS / start.width());
        BlockLanczos lanczos = new BlockLanczos(operator, start);
        for (int left = passes; ; ) {
            int more = Math.min(2, Math.min(left, cycle - lanczos.steps()));
            lanczos.advance(more);
            left -= more;
            SymmetricEigen ritz = lanczos.ritzPairs();
            int width = Math.min(start.width(), ritz.order());
            int converged = lanczos.converged(ritz, width, TOLERANCE);
            boolean done = left == 0 || lanczos.isComplete() || converged >= Math.min(wanted, width);
            if (done || lanczos.steps() == cycle) {
                Block vectors = lanczos.combine(ritz.vectors().slice(0, width));
                if (done) {
                    Spectrum spectrum = ProbeQuadrature.of(lanczos, ritz, operator);
                    Engine engine = asked == Engine.AUTO ? Engine.KRYLOV : asked;
                    Triplets triplets = Triplets.completing(vectors, operator);
                    return new Subspace(operator, triplets, spectrum, converged, engine, vectors.slice(0, 0));
                }
                lanczos = new BlockLanczos(operator, vectors);
            }
        }
    }
}
