package org.oamp.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.data.Variant;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.referee.Referee;
import org.oamp.theory.Chance;

/**
 * Least squares of one row on a fit's loadings. Those are posterior means, so the result is the row's signal plus noise of
 * known covariance, with none of the shrinkage that PCA's noisy loadings cause. Threads may share it.
 */
final class RowRegression {
    private static final int CLIPPING_ROUNDS = 3;

    private final StoredFit fit;
    private final int width;
    private final double unit;
    private final double usual;

    /** For each column, its weighted loadings, before and after they are whitened. */
    private final double[][] plain;

    private final double[][] whole;
    private final Block whitened;
    private final SmallMatrix information;
    private final SmallMatrix inverse;
    private final int[] order;
    private final int[] idle;

    /**
     * What one row says.
     *
     * @param level the size of its noise, over the usual
     * @param shape the covariance of the estimate at a level of one, if gaps give it one of its own
     * @param left the length of its residuals, which are cut only under a whitener
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Found(
            double[] estimate, double level, Optional<SmallMatrix> shape, boolean noisy, double left, int observed) {}

    /** Regresses rows that differ from a known one in a few columns, at the cost of those. */
    interface Near {
        Found with(int[] columns, double[] values);
    }

    /** Entries are in this unit. */
    RowRegression(StoredFit fit, double unit) {
        this.fit = fit;
        this.unit = unit;

        width = fit.components();
        usual = Math.max(Math.pow(fit.noise().usual() / unit, 2), 1e-18);
        List<StoredFit.Column> columns = fit.columns();
        double[] weights = Vectors.of(columns, column -> column.weight() / unit);
        Block weighted = Block.of(
                weights.length, width, (j, c) -> columns.get(j).loadings().get(0, c) * weights[j]);
        whitened = fit.neighbours().times(weighted);
        plain = weighted.toRows();
        whole = fit.neighbours().isNone() ? plain : whitened.toRows();
        information = whitened.inner(whitened);
        inverse = inverse(information);
        idle = Vectors.where(columns.size(), j -> !columns.get(j).varies());
        IntStream byPosition = Variant.byChromosome(fit.variants()).stream().flatMapToInt(Arrays::stream);
        order = (fit.variants().isEmpty() ? IntStream.range(0, columns.size()) : byPosition).toArray();
    }

    /** The covariance of the estimate of a usual row with no gaps. */
    SmallMatrix noise() {
        return inverse.times(usual);
    }

    double usualEntries() {
        return fit.noise().observed() * (whole.length - idle.length);
    }

    /** The entries are NaN wherever a row says nothing, and are overwritten. All the rows take one product with the loadings. */
    List<Found> of(List<double[]> entries) {
        List<WhitenedRow> rows =
                Vectors.each(entries, own -> WhitenedRow.of(own, idle, fit.neighbours(), plain, whole));
        double[][] values = rows.stream().map(WhitenedRow::values).toArray(double[][]::new);
        SmallMatrix fields = new Block(whole.length, values).innerOfEach(whitened);
        SmallMatrix estimates = fields.times(inverse);
        return Vectors.each(rows.size(), i -> {
            double square = Block.dot(values[i], values[i]);
            return of(rows.get(i), ownInverse(rows.get(i)), square, fields.copyOfRow(i), estimates.copyOfRow(i));
        });
    }

    /** Empty under a whitener or a cut, which mix a row's entries. */
    Optional<Near> near(double[] entries) {
        if (!fit.neighbours().isNone() || fit.noise().bound() != 0) {
            return Optional.empty();
        }
        WhitenedRow base = WhitenedRow.of(entries, idle, fit.neighbours(), plain, whole);
        Optional<SmallMatrix> own = ownInverse(base);
        double[] ofBase = Block.of(whitened.inner(Block.of(entries))).vector(0);
        double ofAll = Block.dot(entries, entries);
        return Optional.of((columns, values) -> {
            double[] field = ofBase.clone();
            double square = ofAll;
            for (int i : Vectors.where(columns.length, each -> !Double.isNaN(values[each]))) {
                Block.add(values[i] - entries[columns[i]], whole[columns[i]], field);
                square += (values[i] - entries[columns[i]]) * (values[i] + entries[columns[i]]);
            }
            double[] ofWhole = SmallMatrix.row(field).times(inverse).copyOfRow(0);
            return of(base, own, square, field, ofWhole);
        });
    }

    /** The product and the estimate are those that a whole row's loadings give. */
    private Found of(WhitenedRow row, Optional<SmallMatrix> own, double square, double[] product, double[] ofWhole) {
        SmallMatrix solver = own.orElse(inverse);
        double freedom = Math.max(0, row.observed() - width);
        double[] used = row.values();
        double left = 0;
        for (int round = 0; ; round++) {
            double[] field = round == 0
                    ? product
                    : Block.of(whitened.inner(Block.of(used))).vector(0);
            mend(field, row, used);
            double[] estimate = round == 0 && own.isEmpty()
                    ? ofWhole
                    : SmallMatrix.row(field).times(solver).copyOfRow(0);
            double residual = Math.max(0, (round == 0 ? square : Block.dot(used, used)) - Block.dot(estimate, field))
                    / Math.pow(fit.noise().inside(), 2);
            left = round == 0
                    ? unit * Math.sqrt(residual) * fit.noise().inside()
                    : fit.neighbours().isNone() ? left : unit * Math.sqrt(residual);
            double variance = (residual + NoiseProfile.PRIOR_ENTRIES * usual) / (freedom + NoiseProfile.PRIOR_ENTRIES);
            if (fit.noise().bound() == 0 || round == CLIPPING_ROUNDS) {
                double largest =
                        Math.pow(fit.noise().largest() / unit, 2) * (1 + Chance.BEYOND * Math.sqrt(2 / freedom));
                double shared = fit.neighbours().isNone() ? 0 : betweenRuns(row, used, estimate, solver);
                double level = Math.max(variance, shared) / usual;
                boolean noisy = largest > 0 && variance > largest;
                return new Found(estimate, level, own.map(shape -> shape.times(usual)), noisy, left, row.observed());
            }
            double bound = fit.noise().bound() * Math.sqrt(variance);
            used = Vectors.of(used.length, j -> Block.dot(row.loadings()[j], estimate));
            for (int j = 0; j < used.length; j++) {
                used[j] += Math.max(-bound, Math.min(bound, row.values()[j] - used[j]));
            }
        }
    }

    /** Empty if it is the whole row's. Its information is summed over the fewer of the columns that gaps change and those that they do not. */
    private Optional<SmallMatrix> ownInverse(WhitenedRow row) {
        int[] changed = row.changed();
        if (changed.length == 0) {
            return Optional.empty();
        }
        if (2 * changed.length > whole.length) {
            return Optional.of(inverse(gram(Arrays.stream(row.loadings()))));
        }
        SmallMatrix lost = gram(Arrays.stream(changed).mapToObj(j -> whole[j]));
        SmallMatrix instead = gram(Arrays.stream(changed).mapToObj(j -> row.loadings()[j]));
        return Optional.of(inverse(information.minus(lost).plus(instead)));
    }

    private SmallMatrix gram(Stream<double[]> loadings) {
        double[][] rows = loadings.filter(own -> Vectors.largest(own) > 0).toArray(double[][]::new);
        Block block = Block.of(rows.length, width, (j, c) -> rows[j][c]);
        return block.inner(block);
    }

    /** Turns the values' product with a whole row's loadings into that with this row's. With no whitener they differ only where the values are zero. */
    private void mend(double[] field, WhitenedRow row, double[] values) {
        for (int j : fit.neighbours().isNone() ? new int[0] : row.changed()) {
            Block.add(values[j], row.loadings()[j], field);
            Block.add(-values[j], whole[j], field);
        }
    }

    /** The variance of independent entries that would scatter the runs' own estimates as much (Liang and Zeger 1986). */
    private double betweenRuns(WhitenedRow row, double[] values, double[] scores, SmallMatrix solver) {
        double[][] fields = new double[Referee.RUNS][width];
        for (int run = 0, i = 0; run < Referee.RUNS; run++) {
            for (; (long) i * Referee.RUNS < (run + 1L) * order.length; i++) {
                double[] loadings = row.loadings()[order[i]];
                Block.add(values[order[i]] - Block.dot(loadings, scores), loadings, fields[run]);
            }
        }
        return solver.dot(gram(Arrays.stream(fields))) / width * Referee.RUNS / (Referee.RUNS - 1);
    }

    /** The ridge gives a component with no loadings, or none that are observed, an estimate of zero in great noise. */
    private SmallMatrix inverse(SmallMatrix matrix) {
        return matrix.plus(SmallMatrix.diagonal(width, c -> 1e-9 * (information.get(c, c) + usual)))
                .inverse();
    }
}
