package org.oamp.solver.rank;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.theory.Side;

/**
 * How what is left of a whitened matrix compares with independent noise.
 *
 * @param spread the mean square of its eigenvalues, over what independent noise would give
 * @param tolerance how far from one that can be by chance
 */
public record BulkShape(double spread, double tolerance) {
    private static final int PROBES = 8;
    private static final double STANDARD_ERRORS = 4;

    /** A law this close to Marchenko and Pastur's is served as well by theirs. */
    private static final double HARMLESS = 0.04;

    /** In standard errors. The kurtosis has a long upper tail in short vectors. */
    private static final double LOCALISED = 5;

    /** So many triplets from the top of the bulk give their kurtosis some power. */
    private static final int TESTED_TRIPLETS = 3;

    /** Takes one pass, with random vectors (Hutchinson 1990). */
    public static BulkShape of(TruncatedSvd svd, long seed) {
        Residual noise = svd.noise();
        RandomGenerator random = new SplittableRandom(seed);
        Block counted = svd.triplets().first(svd.count()).vectors().u();
        Block probes = Block.of(counted.length(), PROBES, (i, j) -> random.nextBoolean() ? 1 : -1)
                .orthogonalTo(counted);
        Block images = svd.operator().gramTimes(probes).orthogonalTo(counted);
        double shorter = noise.freedom().u();
        double longer = noise.freedom().v();
        double squares = IntStream.range(0, PROBES)
                        .mapToDouble(j -> Math.pow(images.norm(j), 2))
                        .sum()
                / PROBES;
        double expected = meanSquare(noise, Side.U) + shorter / longer * meanSquare(noise, Side.V);
        return new BulkShape(
                squares / (shorter * Math.pow(noise.variance() * longer, 2) * expected),
                HARMLESS + STANDARD_ERRORS * Math.sqrt(2 / (PROBES * shorter)));
    }

    public boolean isWhite() {
        return Math.abs(spread - 1) < tolerance;
    }

    /** Whether some triplets rest on too few rows or columns to be uniformly random, by their joint kurtosis (Mardia 1970). */
    public static boolean areLocalised(TruncatedSvd svd, int from, int to) {
        return svd.triplets().vectors().both().stream()
                .anyMatch(vectors -> from < to && areLocalised(vectors.slice(from, to)));
    }

    /** The same of the last triplets, which lie in the noise or nearest to it. */
    public static boolean isLocalised(TruncatedSvd svd) {
        int found = svd.triplets().count();
        return areLocalised(svd, Math.max(0, found - TESTED_TRIPLETS), found);
    }

    private static boolean areLocalised(Block vectors) {
        double length = vectors.length();
        double[] leverages = Residual.leverages(vectors);
        double expected = vectors.width() * (vectors.width() + 2.0) * length / (length + 2);
        return Math.abs(Block.dot(leverages, leverages) * length - expected)
                > LOCALISED * Math.sqrt(8 * expected / length);
    }

    private static double meanSquare(Residual noise, Side side) {
        double[] profile = noise.profile(side);
        return Block.dot(profile, profile) / profile.length;
    }
}
