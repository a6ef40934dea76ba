package org.oamp.solver.rank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;

/**
 * Measures how much of each reported component belongs to ones that are not reported. Its axis depends on which lines of the
 * other side happen to be in the matrix, and no model of the noise knows that.
 */
public final class SplitHalves {
    /** The lines are dealt into groups, so that each half's scatter is a sum and costs nothing. */
    private static final int GROUPS = 16;

    private static final int SPLITS = 8;

    /** Each half errs twice as much as the whole, and the two err apart. */
    private static final double HALVES_OVER_WHOLE = 4;

    /** Beyond this, two halves are as far apart as chance would put them. */
    private static final double FARTHEST = 0.48;

    private SplitHalves() {}

    /**
     * For each of the first components, the variance to add for the share that lies outside their span.
     *
     * @param turn turns the other side's vectors into its coordinates on all the axes, times their singular values
     */
    public static double[] variances(Block crossing, SmallMatrix turn, int rank, long seed) {
        int width = crossing.width();
        double[] leaks = new double[rank];
        if (rank >= width || crossing.length() < GROUPS) {
            return leaks;
        }
        Random random = new Random(seed);
        int[] dealt = random.ints(crossing.length(), 0, GROUPS).toArray();
        List<Subset> groups = Vectors.each(GROUPS, g -> Subset.where(dealt.length, line -> dealt[line] == g));
        List<Block> parts = Vectors.each(groups, group -> group.gather(crossing));
        List<SmallMatrix> scatters =
                new ArrayList<>(Vectors.each(parts, part -> part.inner(part).combined(turn)));
        for (int split = 0; split < SPLITS; split++) {
            Collections.shuffle(scatters, random);
            Block one = axes(scatters.subList(0, GROUPS / 2), rank);
            Block other = axes(scatters.subList(GROUPS / 2, GROUPS), rank);
            Block apart = one.orthogonalTo(other).append(other.orthogonalTo(one));
            for (int c = 0; c < 2 * rank; c++) {
                leaks[c % rank] += Block.dot(apart.vector(c), apart.vector(c)) / (2 * SPLITS);
            }
        }
        // The squared sine of a Gaussian angle of variance v has the mean (1 - exp(-2 v)) / 2.
        double[] shares = Vectors.map(
                leaks, apart -> (1 - Math.pow(1 - 2 * Math.min(apart, FARTHEST), 1 / HALVES_OVER_WHOLE)) / 2);
        return Vectors.map(shares, leak -> leak / (1 - leak));
    }

    private static Block axes(List<SmallMatrix> scatters, int rank) {
        SmallMatrix sum = SmallMatrix.sum(scatters, own -> own);
        return SymmetricEigen.of(sum.rows(), sum::get).vectors().slice(0, rank);
    }
}
