package org.oamp.outcome;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.data.Entries;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Preprocessed;
import org.oamp.solver.rank.NoiseProfile;

/** Holds the estimates of a table with gaps to what is known of its columns: their ranges, their limits, and how little a few entries say. */
final class Plausible {
    private final IntFunction<double[]> rows;
    private final Preprocessed input;
    private final boolean areLow;
    private final double[] counts;
    private final double[][] bounds;

    /** What draws a thin column's mean toward the table's, as far as its entries are few (Buhlmann 1967). */
    private final double[] shifts;

    /** The rows have NaN in their gaps, and are read only where those are low. */
    Plausible(Preprocessed input, double[] means, IntFunction<double[]> rows) {
        this.input = input;
        this.rows = rows;
        Entries entries = input.dataset().entries();
        areLow = input.hasLowGaps();
        counts = Arrays.stream(entries.observed(Axis.COLUMNS)).asDoubleStream().toArray();
        bounds = IntStream.range(0, counts.length).mapToObj(input::bounds).toArray(double[][]::new);
        Subset thin = Subset.where(
                counts.length, j -> counts[j] < (areLow ? 1 : Math.min(NoiseProfile.THIN, entries.rows() / 2.0)));
        // A few values span about the root of their number times their deviation.
        double[] variances = Vectors.of(
                counts.length, j -> counts[j] > 1 ? Math.pow(bounds[j][1] - bounds[j][0], 2) / counts[j] : 0);
        double usual = Quantiles.typical(thin.gather(Block.of(variances)).vector(0));
        double centre = Block.dot(counts, means) / Vectors.total(counts);
        double between = Block.dot(counts, Vectors.map(means, mean -> (mean - centre) * (mean - centre)))
                / Vectors.total(counts);
        double[] widest = {
            -Vectors.max(counts.length, j -> -bounds[j][0]), Vectors.max(counts.length, j -> bounds[j][1])
        };
        shifts = new double[counts.length];
        for (int j : thin.stream().toArray()) {
            shifts[j] = (centre - means[j]) / (1 + counts[j] * between / usual);
            // A column that is cut off whole lies below all the others.
            bounds[j] = areLow ? new double[] {widest[0], widest[0]} : widest;
        }
    }

    /** Changes a row's estimates. */
    void hold(double[] estimates, int row) {
        double[] own = areLow ? rows.apply(row) : estimates;
        for (int j = 0; j < estimates.length; j++) {
            double ceiling = Double.isNaN(own[j]) ? input.ceiling(row, j) : Double.NaN;
            double most = Double.isNaN(ceiling) ? bounds[j][1] : ceiling;
            double least = areLow ? Double.NEGATIVE_INFINITY : bounds[j][0];
            estimates[j] = Math.max(least, Math.min(most, estimates[j] + shifts[j]));
        }
    }
}
