package org.oamp.solver.spectrum;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;

/** Finds the directions on the shorter side that hold next to nothing, as those do whose means were taken out beforehand. */
public final class NullSpace {
    /** A search finds as many directions as it has probes. */
    private static final int PROBES = 16;

    private static final int MOST_SEARCHES = 8;

    /** A null vector draws a Ritz value out of the bulk in the first steps, and gains a factor of the aspect ratio in each. */
    private static final int FIRST_STEPS = 4;

    private static final int STEPS = 12;

    /** Noise that neighbours share has small eigenvalues too, but no gap this wide above them. */
    private static final double GAP = 5;

    /** Lanczos leaves stray Ritz values in gaps. A true one stands for about an eigenvalue or more. */
    private static final double STRAY_COUNT = 0.2;

    private NullSpace() {}

    /**
     * An orthonormal basis, or none if it has no more vectors than are known.
     *
     * @param ceiling an eigenvalue that lies below the bulk
     */
    public static Block of(Operator operator, int known, double ceiling, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        double mean = operator.sumOfSquares() / operator.rows();
        Block basis = Block.zero(operator.rows(), 0);
        for (int search = 0; search < MOST_SEARCHES && basis.width() >= search * PROBES; search++) {
            Block found = basis;
            // What has been found is lifted out of the way.
            UnaryOperator<Block> lifted = x -> operator.gramTimes(x).plus(mean, found.times(found.inner(x)));
            Block probes = Block.of(operator.rows(), PROBES, (i, j) -> random.nextGaussian());
            BlockLanczos lanczos = new BlockLanczos(lifted, probes.orthogonalTo(found));
            lanczos.advance(FIRST_STEPS);
            SymmetricEigen ritz = lanczos.ritzPairs();
            int low = Vectors.where(ritz.order(), i -> ritz.value(i) < ceiling).length;
            if (low < PROBES && found.width() + low <= Math.max(known, found.width())) {
                break;
            }
            lanczos.advance(STEPS - FIRST_STEPS);
            basis = found.append(GramSchmidt.extend(found, belowGap(lanczos, ceiling, operator.rows())));
        }
        return basis.width() > known ? basis : basis.slice(0, 0);
    }

    private static Block belowGap(BlockLanczos lanczos, double ceiling, int length) {
        SymmetricEigen ritz = lanczos.ritzPairs();
        SmallMatrix probes = lanczos.expandStart(ritz).coordinates();
        double stray = STRAY_COUNT * probes.dot(probes) / length;
        int[] rising = IntStream.iterate(ritz.order() - 1, i -> i >= 0, i -> i - 1)
                .filter(i ->
                        probes.rowAt(i).dot(probes.rowAt(i)) > stray || GAP * GAP * lanczos.residual(ritz, i) < ceiling)
                .toArray();
        int count = 0;
        double reach = 0;
        for (int k = 0; k + 1 < rising.length && ritz.value(rising[k]) < ceiling; k++) {
            reach = Math.max(reach, Math.abs(ritz.value(rising[k])) + lanczos.residual(ritz, rising[k]));
            count = GAP * reach < ritz.value(rising[k + 1]) ? k + 1 : count;
        }
        return count == 0
                ? Block.zero(length, 0)
                : lanczos.combine(ritz.vectors().select(Arrays.copyOf(rising, count)));
    }
}
