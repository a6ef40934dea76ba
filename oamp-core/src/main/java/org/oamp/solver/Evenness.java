package org.oamp.solver;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.start.Outliers;
import org.oamp.theory.Sides;

/**
 * Whether the noise is spread over the rows and the columns as evenly as random singular vectors would spread it.
 *
 * <p>If the eigenvectors of an n x n matrix are uniformly random, its diagonal has 2 / n times the variance of its
 * eigenvalues. Real noise is seldom that even, and this is the cheapest and sharpest sign of it.
 */
final class Evenness {
    /** Independent cells of kurtosis k give (k - 1) / 2, and do no harm. */
    private static final double LARGEST_DISPERSION = 4;

    /** Energies that differ by less than a hundredth are even, however narrow the spectrum. */
    private static final double NEGLIGIBLE_VARIANCE = 1e-4;

    private Evenness() {}

    static boolean holds(Sides<double[]> energies, List<Node> bulk, Outliers outliers) {
        return energies
                .with(
                        outliers.vectors(),
                        (own, vectors) -> dispersion(new Block(own.length, own), vectors, outliers.nodes(), bulk))
                .both()
                .stream()
                .allMatch(dispersion -> dispersion <= LARGEST_DISPERSION);
    }

    /** The variance of the noise's energies over what the model allows. */
    private static double dispersion(Block energies, Block vectors, List<Node> outlying, List<Node> bulk) {
        int length = energies.length();
        double share = Spectrum.count(bulk) / (length - outlying.size());
        double mean = share * Spectrum.average(bulk, x -> x);
        // Each outlier is replaced by an average eigenvalue.
        Block excess = Block.of(length, vectors.width(), (i, j) -> vectors.get(i, j) * vectors.get(i, j))
                .times(SmallMatrix.of(
                        vectors.width(), 1, (j, only) -> outlying.get(j).value() - mean));
        Block noise = energies.minus(excess).scaled(only -> 1 / mean);
        double variance = Math.max(0, noise.meanSquare(0) - Math.pow(noise.mean(0), 2));
        double expected = 2 * (share * Spectrum.average(bulk, x -> x * x) / (mean * mean) - 1) / length;
        return variance / (Math.max(0, expected) + NEGLIGIBLE_VARIANCE);
    }
}
