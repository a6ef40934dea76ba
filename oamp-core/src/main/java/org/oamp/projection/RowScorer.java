package org.oamp.projection;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Cells;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.projection.StoredFit.Column;
import org.oamp.solver.prior.Measurements;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.RowPrior;
import org.oamp.solver.prior.Sample;

/**
 * Scores new rows against a stored fit.
 *
 * <p>Given the loadings' posterior means, least squares on a new row is its signal plus noise of known covariance, with none
 * of the shrinkage that PCA's noisy loadings cause. That is then denoised under the fit's prior. Each row's noise level comes
 * from its own residual and its own gaps.
 */
public final class RowScorer {
    /** The fit's noise level counts as this many cells beside a row's own. */
    private static final double PRIOR_CELLS = 10;

    private final StoredFit fit;
    private final int components;
    private final List<Column> columns;

    /** Cells and loadings are divided by this, which keeps the squares of extreme data in range. */
    private final double unit;

    /** The loadings, each times its column's quietness. */
    private final Block loadings;

    private final SmallMatrix information;
    private final SmallMatrix inverseInformation;
    private final double noiseVariance;

    /** The gain is the usual noise over the noise in this row's estimate. */
    private record Regression(SmallMatrix estimate, double gain) {}

    public RowScorer(StoredFit fit) {
        this.fit = fit;
        components = fit.components();
        columns = fit.columns();
        Block raw = Block.of(
                columns.size(),
                components,
                (j, c) -> columns.get(j).loadings().get(0, c) * columns.get(j).quietness());
        unit = unit(fit);
        loadings = raw.scaled(c -> 1 / unit);
        noiseVariance = Math.max(Math.pow(fit.noise() / unit, 2), 1e-12);
        information = loadings.inner(loadings);
        inverseInformation = inverse(information);
    }

    public Posteriors score(Cells cells, ColumnMatch match, Function<StoredFit.StoredPrior, RowPrior> priors) {
        Regression[] rows = new Regression[cells.rows()];
        double targetTotal = fit.targetTotal() * shareOfCounts(match);
        cells.forEachRow((values, row) -> rows[row] = regress(prepare(match.aligned(values), targetTotal, row)));
        RowChannel channel = new RowChannel(
                Arrays.stream(rows).mapToDouble(Regression::gain).toArray(), Measurements.none(rows.length));
        Block seen = channel.asSeen(Block.of(rows.length, components, (i, c) -> rows[i].estimate.get(0, c)));
        Posteriors all = new Posteriors(Block.zero(rows.length, 0), Block.zero(rows.length, 0), SmallMatrix.zero(0, 0));
        for (StoredFit.StoredPrior prior : fit.priors()) {
            int from = all.means().width();
            Sample sample = new Sample(
                    seen.slice(from, from + prior.width()),
                    inverseInformation.diagonalBlock(from, from + prior.width()).times(noiseVariance));
            all = all.append(channel.denoise(priors.apply(prior), channel.samples(sample, from))
                    .signals());
        }
        return all;
    }

    /** About how much of a typical row's total lies in the columns that the new rows have, going by the columns' means. */
    private double shareOfCounts(ColumnMatch match) {
        double[] counts = columns.stream()
                .mapToDouble(
                        column -> fit.targetTotal() > 0 ? Math.max(Double.MIN_NORMAL, Math.expm1(column.offset())) : 1)
                .toArray();
        return IntStream.range(0, counts.length)
                        .mapToDouble(j -> match.has(j) ? counts[j] : 0)
                        .sum()
                / Arrays.stream(counts).sum();
    }

    /** The row as the fit's rows were prepared, with NaN wherever it says nothing. */
    private double[] prepare(double[] cells, double targetTotal, int row) {
        if (fit.targetTotal() > 0) {
            if (Arrays.stream(cells).anyMatch(count -> count < 0)) {
                throw new InvalidInputException(
                        "the fit is of log-counts, but row " + (row + 1) + " has a negative cell");
            }
            double total = observed(cells).sum();
            Arrays.setAll(cells, j -> cells[j] == 0 ? 0 : Math.log1p(cells[j] / total * targetTotal));
        }
        // A row that does not vary is left out of a fit, and scored zero here too.
        boolean varies = observed(cells).min().orElse(0) < observed(cells).max().orElse(0);
        Arrays.setAll(
                cells,
                j -> varies && columns.get(j).varies()
                        ? cells[j] - columns.get(j).offset()
                        : Double.NaN);
        double offset = fit.centersRows() ? observed(cells).average().orElse(0) : 0;
        double spread = fit.scalesRows()
                ? Math.sqrt(observed(cells)
                        .map(x -> (x - offset) * (x - offset))
                        .average()
                        .orElse(0))
                : 1;
        Arrays.setAll(
                cells,
                j -> (cells[j] - offset)
                        / spread
                        / columns.get(j).spread()
                        / unit
                        * columns.get(j).quietness());
        return cells;
    }

    private Regression regress(double[] cells) {
        Subset gaps = Subset.where(cells.length, j -> Double.isNaN(cells[j]));
        Block lost = gaps.gather(loadings);
        SmallMatrix own = information.minus(lost.inner(lost));
        Block filled = Block.of(cells.length, 1, (j, only) -> Double.isNaN(cells[j]) ? 0 : cells[j]);
        SmallMatrix field = filled.inner(loadings);
        SmallMatrix estimate = field.times(inverse(own));
        double residual = Math.max(0, Math.pow(filled.norm(0), 2) - estimate.dot(field));
        double variance = (residual + PRIOR_CELLS * noiseVariance)
                / (Math.max(0, cells.length - gaps.size() - components) + PRIOR_CELLS);
        double share = Math.max(0, inverseInformation.dot(own) / inverseInformation.dot(information));
        return gaps.isWhole() || Double.isNaN(share)
                ? new Regression(SmallMatrix.zero(1, components), 0)
                : new Regression(estimate, Math.sqrt(share * noiseVariance / variance));
    }

    /** The ridge gives a component with no loadings, or none that are observed, an estimate of zero in great noise. */
    private SmallMatrix inverse(SmallMatrix matrix) {
        return matrix.plus(SmallMatrix.diagonal(components, c -> 1e-9 * (information.get(c, c) + noiseVariance)))
                .inverse();
    }

    private static double unit(StoredFit fit) {
        double largest = fit.columns().stream()
                .map(Column::loadings)
                .flatMapToDouble(row -> IntStream.range(0, row.columns()).mapToDouble(c -> Math.abs(row.get(0, c))))
                .max()
                .orElse(0);
        return Math.max(Double.MIN_NORMAL, Math.max(fit.noise(), largest));
    }

    private static DoubleStream observed(double[] cells) {
        return Arrays.stream(cells).filter(x -> !Double.isNaN(x));
    }
}
