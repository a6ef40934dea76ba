package org.oamp.projection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Counts;

/** Prepares new rows as a fit's were, and weights their cells so that the noise is even. */
final class RowPreparation {
    private final StoredFit.RowRecipe recipe;
    private final double targetTotal;

    /** NaN for a column that says nothing. */
    private final double[] offsets;

    private final double[] weights;

    /** NaN for a column whose gaps stay gaps. */
    private final double[] fills;

    /** A row for each column, and a vector for each term of the design. */
    private final Block effects;

    /** The cells come out in this unit. */
    RowPreparation(StoredFit fit, ColumnMatch match, double unit) {
        recipe = fit.rows();
        targetTotal = recipe.targetTotal() > 0 ? recipe.targetTotal() * shareOfCounts(fit.columns(), match) : 0;
        offsets = Vectors.of(fit.columns(), column -> column.varies() ? column.offset() : Double.NaN);
        weights = Vectors.of(fit.columns(), column -> column.weight() / column.spread() / unit);
        fills = Vectors.of(
                weights.length, j -> match.has(j) ? fit.columns().get(j).fill() : Double.NaN);
        double[] perUnit = Vectors.of(fit.columns(), column -> column.weight() / unit);
        List<SmallMatrix> sizes = Vectors.each(fit.effects(), StoredFit.Effect::sizes);
        effects = Block.of(weights.length, sizes.size(), (j, t) -> sizes.get(t).get(0, j) * perUnit[j]);
    }

    /** Changes a row in the fit's columns, and returns it with NaN wherever it says nothing. The terms are its covariates' less their means. */
    double[] of(double[] cells, int row, double[] terms) {
        if (recipe.targetTotal() > 0 && !takeLogarithms(cells, row)) {
            Arrays.fill(cells, Double.NaN);
        }
        for (int j = 0; j < cells.length; j++) {
            cells[j] = (Double.isNaN(cells[j]) ? fills[j] : cells[j]) - offsets[j];
        }
        double offset = recipe.centered() ? observed(cells).average().orElse(0) : 0;
        double spread = recipe.scaled()
                ? Vectors.rootMeanSquare(observed(cells).map(x -> x - offset).toArray())
                : 1;
        for (int j = 0; j < cells.length; j++) {
            cells[j] = (cells[j] - offset) / spread * weights[j];
        }
        for (int t = 0; t < terms.length; t++) {
            Block.add(-terms[t], effects.vector(t), cells);
        }
        return cells;
    }

    /** What an entry of zero becomes in each column, in a row that has no offset, spread or covariates of its own. */
    double[] zeros() {
        return Vectors.of(offsets.length, j -> Double.isNaN(offsets[j]) ? 0 : -offsets[j] * weights[j]);
    }

    /** Returns false for a row with no counts. */
    private boolean takeLogarithms(double[] counts, int row) {
        double total = 0;
        for (double count : counts) {
            if (count < 0) {
                throw new InvalidInputException(
                        "the fit is of log-counts, but row " + (row + 1) + " has a negative cell");
            }
            total += count > 0 ? count : 0;
        }
        for (int j = 0; j < counts.length; j++) {
            counts[j] = Counts.logarithm(counts[j], total, targetTotal);
        }
        return total > 0;
    }

    /** About how much of a typical row's total lies in the columns that the new rows have, going by the columns' means. */
    private static double shareOfCounts(List<StoredFit.Column> columns, ColumnMatch match) {
        double[] counts = Vectors.of(columns, column -> Math.max(Double.MIN_NORMAL, Math.expm1(column.offset())));
        return Vectors.total(counts.length, j -> match.has(j) ? counts[j] : 0)
                / Arrays.stream(counts).sum();
    }

    private static DoubleStream observed(double[] cells) {
        return Arrays.stream(cells).filter(x -> !Double.isNaN(x));
    }
}
