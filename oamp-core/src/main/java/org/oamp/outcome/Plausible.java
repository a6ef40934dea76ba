package org.oamp.outcome;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.data.Cells;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Preprocessed;

/** Holds the estimates of a table with gaps to what is known of its columns: their ranges, their limits, and how little a few entries say. */
final class Plausible {
    /** So many entries leave a tenth of a column's values outside their range. */
    private static final int THIN = 20;

    private final double[] fills;
    private final double[] counts;
    private final double[][] bounds;

    /** The share that a column's own estimate keeps beside its row's mean (Buhlmann 1967). */
    private final double[] credibility;

    Plausible(Preprocessed input, double[] means) {
        Cells cells = input.dataset().cells();
        fills = input.fills();
        counts = Arrays.stream(cells.observed(Axis.COLUMNS)).asDoubleStream().toArray();
        bounds = IntStream.range(0, counts.length).mapToObj(input::bounds).toArray(double[][]::new);
        Subset thin = Subset.where(
                counts.length, j -> counts[j] < (fills.length > 0 ? 1 : Math.min(THIN, cells.rows() / 2.0)));
        // A few values span about the root of their number times their deviation.
        double[] variances = Vectors.of(counts.length, j -> Math.pow(bounds[j][1] - bounds[j][0], 2) / counts[j]);
        double usual = Quantiles.median(thin.stream()
                .filter(j -> counts[j] > 1)
                .mapToDouble(j -> variances[j])
                .filter(own -> own > 0));
        double centre = Block.dot(counts, means) / Vectors.total(counts);
        double between = Block.dot(counts, Vectors.map(means, mean -> (mean - centre) * (mean - centre)))
                / Vectors.total(counts);
        double[] widest = {
            Arrays.stream(bounds).mapToDouble(own -> own[0]).min().orElseThrow(),
            Arrays.stream(bounds).mapToDouble(own -> own[1]).max().orElseThrow()
        };
        credibility = Vectors.ones(counts.length);
        for (int j : thin.stream().toArray()) {
            credibility[j] = counts[j] / (counts[j] + usual / between);
            // A column that is cut off whole lies below all the others.
            bounds[j] = fills.length > 0 ? new double[] {widest[0], widest[0]} : widest;
        }
    }

    /** Changes a row's estimates. Its entries, with NaN in the gaps, are read only where gaps are low. */
    void hold(double[] estimates, Supplier<double[]> entries) {
        double mean = Block.dot(counts, estimates) / Vectors.total(counts);
        double[] own = fills.length > 0 ? entries.get() : estimates;
        for (int j = 0; j < estimates.length; j++) {
            double most = Double.isNaN(own[j]) && !Double.isNaN(fills[j]) ? fills[j] : bounds[j][1];
            double least = fills.length > 0 ? Double.NEGATIVE_INFINITY : bounds[j][0];
            estimates[j] = Math.max(least, Math.min(most, estimates[j] + (1 - credibility[j]) * (mean - estimates[j])));
        }
    }
}
