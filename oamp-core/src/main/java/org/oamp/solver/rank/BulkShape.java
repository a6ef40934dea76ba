package org.oamp.solver.rank;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.common.Engine;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Sharing;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Chance;
import org.oamp.theory.Sides;

/** How what the counted triplets leave of a whitened matrix compares with independent noise. */
public enum BulkShape {
    /** It passes for Marchenko and Pastur's. */
    WHITE,
    /** Its singular vectors look random, but its spectrum has another width. */
    WIDE_OR_NARROW,
    /** It has structure that no law of the spectrum describes, or no noise at all. */
    STRUCTURED;

    /** A law this close to Marchenko and Pastur's is served as well by theirs. */
    private static final double HARMLESS = 0.04;

    /** In standard errors. The kurtosis has a long upper tail in short vectors. */
    private static final double LOCALISED = 5;

    public static BulkShape of(TruncatedSvd svd, long seed) {
        NoiseProfile noise = svd.noise();
        // The last three triplets lie in the noise or nearest to it, and give their kurtosis some power.
        int found = svd.triplets().count();
        if (svd.isNoiseless() || noise.dimension() <= 1 || areLocalised(svd.triplets(), Math.max(0, found - 3))) {
            return STRUCTURED;
        }
        double shorter = noise.freedom().u();
        double longer = noise.freedom().v();
        Sides<Double> squares = Sides.of(noise::profile).map(own -> Vectors.meanProduct(own, own));
        double expected = squares.u() + shorter / longer * squares.v();
        double spread = squaredEigenvalues(svd, seed) / (shorter * Math.pow(noise.variance() * longer, 2) * expected);
        if (Math.abs(spread - 1) < HARMLESS + Chance.BEYOND * Math.sqrt(2 / (Engines.PROBES * shorter))) {
            return WHITE;
        }
        Sharing sharing = svd.model().sharing();
        return sharing.correlated().isEmpty() && sharing.relatives().isEmpty() ? WIDE_OR_NARROW : STRUCTURED;
    }

    /** Their sum beyond the counted ones. Short of a whole decomposition, it takes a pass with random vectors (Hutchinson 1990). */
    private static double squaredEigenvalues(TruncatedSvd svd, long seed) {
        if (svd.space().engine() == Engine.DENSE) {
            double[] values = Vectors.of(svd.space().spectrum().nodes(), node -> node.value());
            return Vectors.total(values.length, c -> c < svd.count() ? 0 : values[c] * values[c]);
        }
        RandomGenerator random = new SplittableRandom(seed);
        Block counted = svd.triplets().first(svd.count()).vectors().u();
        Block probes = Block.of(counted.length(), Engines.PROBES, (i, j) -> random.nextBoolean() ? 1 : -1);
        Block images = svd.operator().gramTimes(probes.orthogonalTo(counted)).orthogonalTo(counted);
        return images.inner(images).trace() / Engines.PROBES;
    }

    /** Whether the triplets from one on rest on too few lines to be uniformly random, by their kurtosis (Mardia 1970). */
    public static boolean areLocalised(Triplets triplets, int from) {
        int to = triplets.count();
        return from < to && triplets.vectors().both().stream().anyMatch(all -> areLocalised(all.slice(from, to)));
    }

    private static boolean areLocalised(Block vectors) {
        double length = vectors.length();
        double expected = vectors.width() * (vectors.width() + 2.0) * length / (length + 2);
        double kurtosis = Vectors.total(Vectors.squares(vectors.rowSquares())) * length;
        return Math.abs(kurtosis - expected) > LOCALISED * Math.sqrt(8 * expected / length);
    }
}
