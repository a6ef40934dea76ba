package org.oamp.solver.whiten;

import java.util.Arrays;
import org.oamp.numerics.linalg.Block;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.data.Reweighable;
import org.oamp.theory.Side;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
/**
 * How much more noise a sample has in the variables that the components rest on than in the others. Among counts the
 * variance follows the mean, so the samples with the largest scores are noisiest just where it matters. Weighted as
 * if they were not, they bend the loadings toward their own few largest entries.
 */
public final class LoadedNoise {
    /** Loadings that are spread over many more variables than this give every sample about its mean noise. */
    private static final int MOST_VARIABLES = 256;

    private static final int MOST_ENTRIES = 1 << 23;

    /** A gap has no residual, and would pass for a quiet entry. */
    private static final double MOST_MISSING = 0.02;

    /** No sample is taken to be free of noise there. */
    private static final double LEAST_RATIO = 0.5;

    private LoadedNoise() {}

    /** For each sample. Two halves of the variables measure it apart, and it is trusted as far as they agree. */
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
        int[] heaviest = IntStream.range(0, leverages.length).filter(j -> leverages[j] > least).boxed().sorted(Comparator.comparingDouble(j -> -leverages[j])).mapToInt(j -> j).toArray();
        double rest = Arrays.stream(leverages).filter(leverage -> leverage <= least).average().orElse(0);
        Block residuals = new ResidualLines(svd.view(), svd.signal(), variables, Subset.whole(energies.length)).read(heaviest);
        Block halves = Block.zero(energies.length, 2);
        for (int j = 0; j < heaviest.length; j++) {
            addSquares((leverages[heaviest[j]] - rest) / svd.count() * leverages.length, residuals.vector(j), halves.vector(j % 2));
        }
        Block relative = halves.rowsDivided(energies);
        double[] means = {relative.mean(0), relative.mean(1)};
        Block excess = Block.of(energies.length, 2, (i, half) -> relative.get(i, half) - means[half]);
        SmallMatrix moments = excess.inner(excess);
        // One standard error is taken off, so that even noise is left alone.
        double shared = moments.get(0, 1) - moments.trace() / 2 / Math.sqrt(energies.length);
        double reliability = shared > 0 ? 4 * shared / (moments.trace() + 2 * moments.get(0, 1)) : 0;
        if (System.getenv("DBG")!=null) System.err.println("loaded "+moments.get(0,0)/energies.length+" "+moments.get(1,1)/energies.length+" "+moments.get(0,1)/energies.length+" "+svd.count()); //DBG
return IntStream.range(0, energies.length)
                .mapToDouble(i -> Math.max(LEAST_RATIO, 1 + reliability * (excess.get(i, 0) + excess.get(i, 1))))
                .toArray();
    }

    static void addSquares(double factor, double[] values, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i] * values[i];
        }
    }
}
