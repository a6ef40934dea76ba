package org.oamp.solver.whiten;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.solver.rank.Residual;
import org.oamp.solver.rank.ResidualLines;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;

/**
 * How much more noise a sample has in the variables that the components rest on than in the others. Among counts the
 * variance follows the mean, so the samples with the largest scores are noisiest just where it matters. Taken for as quiet as the rest, they bend the loadings toward their own largest entries, and a prior pushes them further out.
 */
public final class LoadedNoise {
    /** Loadings that are spread over many more variables than this give every sample about its mean noise. */
    private static final int MOST_VARIABLES = 256;

    private static final int MOST_ENTRIES = 1 << 23;

    /** A gap has no residual, and would pass for a quiet entry. */
    private static final double MOST_MISSING = 0.02;

    /** A straight line cannot be trusted beyond this factor, where a few samples lie. */
    private static final double MOST_RATIO = 2;

    private LoadedNoise() {}

    /** For each sample. It is fitted as a line in the size of the sample's scores, since one sample says little by itself. */
    public static double[] ratios(TruncatedSvd svd, Reweighable matrix) {
        Side variables = matrix.samples().other();
        Block loadings = svd.triplets().first(svd.count()).vectors().get(variables);
        double[] energies = svd.noise().energies().get(matrix.samples());
        int read = Math.min(Math.min(MOST_VARIABLES, MOST_ENTRIES / energies.length), loadings.length() / 2);
        if (svd.count() == 0 || read < 2 || svd.isNoiseless() || matrix.missingShare() > MOST_MISSING) {
            return Arrays.stream(energies).map(any -> 1).toArray();
        }
        double[] leverages = Residual.leverages(loadings);
        double least = Quantiles.lower(1 - (double) read / leverages.length, Arrays.stream(leverages));
        int[] heaviest = IntStream.range(0, leverages.length)
                .filter(j -> leverages[j] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -leverages[j]))
                .mapToInt(j -> j)
                .toArray();
        double rest = Arrays.stream(leverages)
                .filter(leverage -> leverage <= least)
                .average()
                .orElse(0);
        Block residuals =
                new ResidualLines(svd.view(), svd.signal(), variables, Subset.whole(energies.length)).read(heaviest);
        double[] sums = new double[energies.length];
        for (int j = 0; j < heaviest.length; j++) {
            Block.addSquares(
                    (leverages[heaviest[j]] - rest) / svd.count() * leverages.length, residuals.vector(j), sums);
        }
        Block excess =
                centred(new Block(sums.length, sums).rowsDivided(energies).vector(0));
        Block sizes = centred(
                Residual.leverages(svd.triplets().first(svd.count()).vectors().get(matrix.samples())));
        // Two standard errors are taken off, so that even noise is left alone.
        double slope = Math.max(
                0, Block.dot(excess.vector(0), sizes.normalized().vector(0)) - 2 * Math.sqrt(excess.meanSquare(0)));
        return Arrays.stream(sizes.normalized().vector(0))
                .map(size -> Math.min(MOST_RATIO, Math.max(1 / MOST_RATIO, 1 + slope * size)))
                .toArray();
    }

    private static Block centred(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return new Block(
                values.length, Arrays.stream(values).map(value -> value - mean).toArray());
    }
}
