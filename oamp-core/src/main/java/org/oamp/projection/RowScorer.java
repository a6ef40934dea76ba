package org.oamp.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.data.Entries;
import org.oamp.data.Reweighable;
import org.oamp.data.storage.Encoding;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Fingerprints;
import org.oamp.outcome.Places;
import org.oamp.projection.RowRegression.Found;
import org.oamp.projection.RowRegression.Near;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.RowPrior;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.prior.UnevenSample;
import org.oamp.theory.Chance;

/** Scores new rows against a stored fit: each is regressed on the loadings, and denoised under the fit's prior, by itself. */
public final class RowScorer {
    /** The largest of many more rows lies further out by chance alone. */
    private static final double FURTHER = 1.5;

    private static final int MOST_ROWS_AT_ONCE = 2_048;

    /** Rows that are at hand are not held, and go in steps only so that the listener hears of them. */
    private static final int ENTRIES_IN_STEP = 128 * Reweighable.ENTRIES_AT_ONCE;

    /** Rows are regressed a few at a time, which stay in the cache between their sweeps. */
    private static final int CACHED_ENTRIES = 1 << 17;

    private final StoredFit fit;
    private final ColumnMatch match;
    private final List<RowPrior> priors;
    private final RowPreparation preparation;
    private final RowRegression regression;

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
    }

    /** The terms are the rows' covariates. The listener hears how many rows are done. */
    public Scored score(Entries entries, Block terms, IntConsumer listener) {
        Places places = new Places(Block.zero(entries.rows(), 4 * fit.rank()));
        Block regressions = Block.zero(entries.rows(), 2 + fit.components());
        Scored scores = new Scored(
                places, regressions, Block.zero(entries.rows(), fit.rank()), new BitSet(), new long[entries.rows()]);
        IntFunction<double[]> reader = entries.rowReader();
        Workers workers = Workers.idle();
        boolean isSparse = entries.shards().encoding() == Encoding.SPARSE && entries.missingCount() == 0;
        Optional<Near> zeros = isSparse ? preparation.ofZeros().flatMap(regression::near) : Optional.empty();
        int[] columns = zeros.isPresent() ? match.columnsAt(entries.columns()) : new int[0];
        int held = (entries.shards().isAtHand() ? ENTRIES_IN_STEP : Reweighable.ENTRIES_AT_ONCE) / entries.columns();
        int step = Math.max(workers.threads(), Math.min(MOST_ROWS_AT_ONCE * workers.threads(), held));
        for (int from = 0; from < entries.rows(); from += step) {
            listener.accept(from);
            int first = from;
            int count = Math.min(step, entries.rows() - from);
            // Where reading is a pass over a file or a job on a cluster, one thread does it for all.
            List<double[]> read = Vectors.each(entries.shards().isAtHand() ? 0 : count, i -> reader.apply(first + i));
            List<int[]> unfamiliar = workers.overRanges(count, (start, end) -> {
                Subset batch = Subset.range(entries.rows(), first + start, first + end);
                IntFunction<double[]> own = read.isEmpty() ? entries.rowReader() : row -> read.get(row - first);
                IntFunction<Found> sparse = i -> regress(batch.get(i), own, columns, zeros.orElseThrow(), scores);
                List<Found> rows =
                        zeros.isEmpty() ? regress(batch, own, terms, scores) : Vectors.each(batch.size(), sparse);
                return score(batch, rows, scores);
            });
            unfamiliar.stream().flatMapToInt(Arrays::stream).forEach(scores.unfamiliar::set);
        }
        return scores;
    }

    private List<Found> regress(Subset batch, IntFunction<double[]> reader, Block terms, Scored scores) {
        IntFunction<double[]> prepared = row -> {
            double[] values = match.aligned(reader.apply(row));
            scores.fingerprints[row] = Fingerprints.of(values, fit.digest());
            return preparation.of(values, row, terms.row(row));
        };
        int most = Math.max(Kernel.PANEL_LINES, CACHED_ENTRIES / fit.columns().size());
        return Vectors.joined(Vectors.each(batch.split(most), few -> regression.of(few.each(prepared))));
    }

    /** A sparse row, by what its entries add to a row of zeros. One with no entry may have no logarithms. */
    private Found regress(int row, IntFunction<double[]> reader, int[] columns, Near zeros, Scored scores) {
        double[] entries = reader.apply(row);
        int[] stored = Arrays.stream(Vectors.nonzeros(entries))
                .filter(at -> columns[at] >= 0)
                .toArray();
        int[] own = Vectors.map(stored, at -> columns[at]);
        double[] values = Vectors.of(stored.length, i -> entries[stored[i]]);
        scores.fingerprints[row] = Fingerprints.of(fit.columns().size(), own, values, fit.digest());
        return own.length == 0
                ? regression
                        .of(List.of(preparation.of(match.aligned(entries), row, new double[0])))
                        .get(0)
                : zeros.with(own, preparation.of(own, values, row));
    }

    /** Writes one thread's rows into the scores, and returns those that are unfamiliar. */
    private int[] score(Subset batch, List<Found> rows, Scored scores) {
        Block estimates =
                new Block(fit.components(), rows.stream().map(Found::estimate).toArray(double[][]::new)).transposed();
        Block residuals = new Block(rows.size(), Vectors.of(rows, Found::left), Vectors.of(rows, Found::observed));
        batch.scatterInto(scores.regressions, residuals.append(estimates));
        if (fit.rank() == 0) {
            return new int[0];
        }
        double[] levels = Vectors.of(rows, Found::level);
        Estimate reported = fit.reported(denoised(rows, estimates, levels));
        batch.scatterInto(scores.variances, reported.linear().variances());
        double[] shares = Vectors.of(fit.readouts(), StoredFit.Reported::share);
        double[] evidence = Vectors.of(rows, row -> row.observed() / regression.usualEntries());
        Places places = Places.of(reported, levels, shares, evidence);
        batch.scatterInto(scores.places.all(), places.all());
        BitSet unfamiliar = new BitSet();
        IntStream.range(0, fit.rank()).forEach(c -> markFarOut(reported.posteriors(), c, unfamiliar));
        return Vectors.map(Vectors.where(batch.size(), i -> rows.get(i).noisy() || unfamiliar.get(i)), batch::get);
    }

    private Estimate denoised(List<Found> rows, Block estimates, double[] levels) {
        RowChannel channel = new RowChannel(Vectors.ones(levels.length), levels);
        int[] gapped = Vectors.where(rows.size(), row -> rows.get(row).shape().isPresent());
        SmallMatrix noise = regression.noise();
        Estimate all = Estimate.shrunk(estimates.slice(0, 0), c -> 0);
        for (RowPrior prior : priors) {
            int from = all.linear().means().width();
            int to = from + prior.width();
            UnevenSample sample =
                    new UnevenSample(new Sample(estimates.slice(from, to), noise.diagonalBlock(from, to)));
            for (int i : gapped) {
                SmallMatrix shape = rows.get(i).shape().orElseThrow();
                sample.set(i, SmallMatrix.zero(1, prior.width()), shape.diagonalBlock(from, to));
            }
            all = all.append(sample.estimate(prior, sample.through(channel)));
        }
        return all;
    }

    private void markFarOut(Posteriors scores, int c, BitSet rows) {
        double reach = fit.readouts().get(c).reach();
        for (int row = 0; reach > 0 && row < scores.means().length(); row++) {
            double beyond = Math.abs(scores.means().get(row, c)) - FURTHER * reach;
            if (beyond > Chance.BEYOND * Math.sqrt(scores.variances().get(row, c))) {
                rows.set(row);
            }
        }
    }

    /** Weighted entries and loadings are divided by this, which keeps the squares of extreme data in range. */
    private static double unit(StoredFit fit) {
        double[] sizes = Vectors.of(
                fit.columns(),
                own -> own.weight() * Vectors.largest(own.loadings().copyOfRow(0)));
        return Math.max(Double.MIN_NORMAL, Math.max(fit.noise().usual(), Vectors.largest(sizes)));
    }
}
