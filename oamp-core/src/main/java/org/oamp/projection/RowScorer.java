package org.oamp.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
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

    private static final int CLIPPING_ROUNDS = 3;

    /** How many standard errors past the fitted rows a new one must lie to be called unlike them. */
    private static final double UNLIKE = 4;

    /** The largest of many more rows lies further out by chance alone. */
    private static final double FURTHER = 1.5;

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

    /**
     * The reported components of some rows.
     *
     * @param unfamiliar the rows that are noisier than any fitted one, or lie far beyond them all
     */
    public record Scores(Posteriors posteriors, BitSet unfamiliar) {}

    /** The gain is the usual noise over the noise in this row's estimate. */
    private record Regression(SmallMatrix estimate, double gain, boolean noisy) {}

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
        noiseVariance = Math.max(Math.pow(fit.noise().usual() / unit, 2), 1e-18);
        information = loadings.inner(loadings);
        inverseInformation = inverse(information);
    }

    public Scores score(Cells cells, ColumnMatch match, Function<StoredFit.StoredPrior, RowPrior> priors) {
        Regression[] rows = new Regression[cells.rows()];
        RowPreparation preparation = new RowPreparation(fit, match, unit);
        cells.forEachRow((values, row) -> rows[row] = regress(preparation.of(values, row)));
        RowChannel channel = new RowChannel(
                Arrays.stream(rows).mapToDouble(Regression::gain).toArray(), Measurements.none(rows.length));
        Block seen = channel.asSeen(Block.of(rows.length, components, (i, c) -> rows[i].estimate.get(0, c)));

        Posteriors all = Posteriors.uncorrelated(Block.zero(rows.length, 0), Block.zero(rows.length, 0));
        for (StoredFit.StoredPrior prior : fit.priors()) {
            int from = all.means().width();
            Sample sample = new Sample(
                    seen.slice(from, from + prior.width()),
                    inverseInformation.diagonalBlock(from, from + prior.width()).times(noiseVariance));
            all = all.append(channel.denoise(priors.apply(prior), channel.samples(sample, from)));
        }
        Posteriors reported = fit.reported(all);
        BitSet unfamiliar = new BitSet();
        IntStream.range(0, rows.length)
                .filter(row -> rows[row].noisy || isFarOut(reported, row))
                .forEach(unfamiliar::set);
        return new Scores(reported, unfamiliar);
    }

    private boolean isFarOut(Posteriors scores, int row) {
        return IntStream.range(0, fit.rank()).anyMatch(c -> {
            double reach = fit.readouts().get(c).reach();
            return reach > 0
                    && Math.abs(scores.means().get(row, c))
                            > FURTHER * reach
                                    + UNLIKE * Math.sqrt(scores.variances().get(row, c));
        });
    }

    /** The cells are NaN wherever the row says nothing. */
    private Regression regress(double[] cells) {
        Subset gaps = Subset.where(cells.length, j -> Double.isNaN(cells[j]));
        Block lost = gaps.gather(loadings);
        SmallMatrix own = gaps.size() == 0 ? information : information.minus(lost.inner(lost));
        double share =
                gaps.size() == 0 ? 1 : Math.max(0, inverseInformation.dot(own) / inverseInformation.dot(information));
        if (gaps.isWhole() || Double.isNaN(share)) {
            return new Regression(SmallMatrix.zero(1, components), 0, false);
        }
        SmallMatrix inverse = gaps.size() == 0 ? inverseInformation : inverse(own);
        double freedom = Math.max(0, cells.length - gaps.size() - components);
        Block observed = Block.of(cells.length, 1, (j, only) -> Double.isNaN(cells[j]) ? 0 : cells[j]);
        Block used = observed;
        for (int round = 0; ; round++) {
            SmallMatrix field = loadings.inner(used).transpose();
            SmallMatrix estimate = field.times(inverse);
            double residual = Math.max(0, Math.pow(used.norm(0), 2) - estimate.dot(field));
            double variance = (residual + PRIOR_CELLS * noiseVariance) / (freedom + PRIOR_CELLS);
            if (fit.noise().bound() == 0 || round == CLIPPING_ROUNDS) {
                double largest = Math.pow(fit.noise().largest() / unit, 2) * (1 + UNLIKE * Math.sqrt(2 / freedom));
                return new Regression(
                        estimate, Math.sqrt(share * noiseVariance / variance), largest > 0 && variance > largest);
            }
            used = clipped(
                    cells,
                    loadings.times(estimate.transpose()).vector(0),
                    fit.noise().bound() * Math.sqrt(variance));
        }
    }

    private static Block clipped(double[] cells, double[] fitted, double bound) {
        return Block.of(
                cells.length,
                1,
                (j, only) -> Double.isNaN(cells[j])
                        ? 0
                        : fitted[j] + Math.max(-bound, Math.min(bound, cells[j] - fitted[j])));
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
        return Math.max(Double.MIN_NORMAL, Math.max(fit.noise().usual(), largest));
    }
}
