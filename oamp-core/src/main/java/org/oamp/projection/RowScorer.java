package org.oamp.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.oamp.data.Cells;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.projection.RowRegression.Found;
import org.oamp.solver.noise.Chance;
import org.oamp.solver.noise.ResidualLines;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.RowPrior;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.prior.UnevenSample;

/** Scores new rows against a stored fit: each is regressed on the loadings, and denoised under the fit's prior, by itself. */
public final class RowScorer {
    /** The largest of many more rows lies further out by chance alone. */
    private static final double FURTHER = 1.5;

    private static final int MOST_ROWS_AT_ONCE = 512;

    private final StoredFit fit;
    private final ColumnMatch match;
    private final List<RowPrior> priors;
    private final RowPreparation preparation;
    private final RowRegression regression;
    private final double usualEntries;

    /**
     * The reported components of some rows.
     *
     * @param regressions the length of each row's residuals, the number of its entries, and its estimates
     * @param variances those of the linear places
     * @param unfamiliar the rows that are noisier than any fitted one, or lie far beyond them all
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Scored(Places places, Block regressions, Block variances, BitSet unfamiliar, long[] fingerprints) {}

    /** The priors are the stored ones, restored. */
    public RowScorer(StoredFit fit, ColumnMatch match, List<RowPrior> priors) {
        this.fit = fit;
        this.match = match;
        this.priors = priors;
        double unit = unit(fit);
        preparation = new RowPreparation(fit, match, unit);
        regression = new RowRegression(fit, unit);
        usualEntries = fit.noise().observed()
                * fit.columns().stream().filter(StoredFit.Column::varies).count();
    }

    /** The terms are the rows' covariates. The listener hears how many rows are done. */
    public Scored score(Cells cells, Block terms, Workers workers, IntConsumer listener) {
        Places places = new Places(Block.zero(cells.rows(), 4 * fit.rank()));
        Block regressions = Block.zero(cells.rows(), 2 + fit.components());
        Scored scores = new Scored(
                places, regressions, Block.zero(cells.rows(), fit.rank()), new BitSet(), new long[cells.rows()]);
        IntFunction<double[]> reader = cells.rowReader();
        int step = Math.max(
                workers.threads(),
                Math.min(MOST_ROWS_AT_ONCE * workers.threads(), ResidualLines.ENTRIES_AT_ONCE / cells.columns()));
        for (int from = 0; from < cells.rows(); from += step) {
            listener.accept(from);
            int first = from;
            List<double[]> read = Vectors.each(Math.min(step, cells.rows() - from), i -> reader.apply(first + i));
            List<int[]> unfamiliar = workers.overRanges(
                    read.size(),
                    (start, end) -> score(
                            Subset.range(cells.rows(), first + start, first + end),
                            read.subList(start, end),
                            terms,
                            scores));
            unfamiliar.stream().flatMapToInt(Arrays::stream).forEach(scores.unfamiliar::set);
        }
        return scores;
    }

    /** Writes one thread's rows into the scores, and returns those that are unfamiliar. */
    private int[] score(Subset batch, List<double[]> read, Block terms, Scored scores) {
        double[][] own = batch.gather(terms).toRows();
        List<Found> rows = regression.of(Vectors.each(batch.size(), i -> {
            double[] values = match.aligned(read.get(i));
            scores.fingerprints[batch.get(i)] = Fingerprints.of(values, fit.digest());
            return preparation.of(values, batch.get(i), own[i]);
        }));
        SmallMatrix.Entry found = (i, c) -> rows.get(i).field(c);
        batch.scatterInto(scores.regressions, Block.of(rows.size(), scores.regressions.width(), found));
        if (fit.rank() == 0) {
            return new int[0];
        }
        double[] levels = Vectors.of(rows, Found::level);
        Estimate reported = fit.reported(denoised(rows, levels));
        batch.scatterInto(scores.variances, reported.linear().variances());
        double[] shares = Vectors.of(fit.readouts(), StoredFit.Reported::share);
        double[] evidence = Vectors.of(rows, row -> row.observed() / usualEntries);
        batch.scatterInto(
                scores.places.all(),
                Places.of(reported, levels, shares, evidence).all());
        IntPredicate isUnfamiliar = i -> rows.get(i).noisy() || isFarOut(reported.posteriors(), i);
        return Vectors.map(Vectors.where(batch.size(), isUnfamiliar), batch::get);
    }

    private Estimate denoised(List<Found> rows, double[] levels) {
        RowChannel channel = new RowChannel(Vectors.ones(levels.length), levels);
        Block estimates = Block.of(
                rows.size(), fit.components(), (i, c) -> rows.get(i).estimate().get(0, c));
        SmallMatrix noise = regression.noise();
        Estimate all = Estimate.shrunk(estimates.slice(0, 0), c -> 0);
        for (RowPrior prior : priors) {
            int from = all.linear().means().width();
            int to = from + prior.width();
            UnevenSample sample =
                    new UnevenSample(new Sample(estimates.slice(from, to), noise.diagonalBlock(from, to)));
            for (int i : Vectors.where(rows.size(), row -> rows.get(row).shape().isPresent())) {
                SmallMatrix shape = rows.get(i).shape().orElseThrow();
                sample.set(i, SmallMatrix.zero(1, prior.width()), shape.diagonalBlock(from, to));
            }
            all = all.append(sample.estimate(prior, sample.through(channel)));
        }
        return all;
    }

    private boolean isFarOut(Posteriors scores, int row) {
        return IntStream.range(0, fit.rank()).anyMatch(c -> {
            double reach = fit.readouts().get(c).reach();
            double margin = Chance.BEYOND * Math.sqrt(scores.variances().get(row, c));
            return reach > 0 && Math.abs(scores.means().get(row, c)) > FURTHER * reach + margin;
        });
    }

    /** Weighted entries and loadings are divided by this, which keeps the squares of extreme data in range. */
    private static double unit(StoredFit fit) {
        double largest = Vectors.max(
                fit.components(),
                c -> Vectors.largest(Vectors.of(
                        fit.columns(), own -> own.weight() * own.loadings().get(0, c))));
        return Math.max(Double.MIN_NORMAL, Math.max(fit.noise().usual(), largest));
    }
}
