package org.oamp.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.oamp.numerics.censored.CensoredGaussian;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Counts;
import org.oamp.prepare.LoggedValues;

/** Prepares new rows as a fit's were, and weights their entries so that the noise is even. */
public final class RowPreparation {
    /** A zero that lies further than this from its column's mean, in units of the noise, would cancel too many digits. */
    private static final double FARTHEST_ZERO = 1e3;

    private final StoredFit.RowRecipe recipe;
    private final double targetTotal;
    private final List<StoredFit.Column> columns;
    private final ColumnMatch match;
    private final double[] weights;

    /** NaN for a column that says nothing. */
    private final double[] offsets;

    /** A row for each column, and a vector for each term of the design. */
    private final Block effects;

    /** The share of the fitted rows in each level, and the effect of being in none. From there, a row adds only its own level's. */
    private final double[] levelShares, ofNoLevel;

    /** The entries come out in this unit. */
    public RowPreparation(StoredFit fit, ColumnMatch match, double unit) {
        recipe = fit.rows();
        targetTotal = recipe.targetTotal() > 0 ? recipe.targetTotal() * shareOfCounts(fit.columns(), match) : 0;
        offsets = Vectors.of(fit.columns(), column -> column.varies() ? column.offset() : Double.NaN);
        weights = Vectors.of(fit.columns(), column -> column.weight() / column.spread() / unit);
        columns = fit.columns();
        this.match = match;
        double[] perUnit = Vectors.of(fit.columns(), column -> column.weight() / unit);
        List<SmallMatrix> sizes = Vectors.each(fit.effects(), StoredFit.Effect::sizes);
        effects = Block.of(weights.length, sizes.size(), (j, t) -> sizes.get(t).get(0, j) * perUnit[j]);
        levelShares = Vectors.of(fit.effects(), own -> own.term().levelShare());
        ofNoLevel = effects.plusCombination(new double[weights.length], Vectors.scaled(-1, levelShares));
    }

    /** Changes a row in the fit's columns, and returns it with NaN wherever it says nothing. The terms are its covariates' less their means. */
    public double[] of(double[] entries, int row, double[] terms) {
        double total = recipe.targetTotal() > 0
                ? Vectors.total(entries.length, j -> Counts.checked(row, match.places()[j], entries[j]))
                : 1;
        double[] known = effects.plusCombination(ofNoLevel, Vectors.plus(terms, 1, levelShares));
        for (int j = 0; j < entries.length; j++) {
            boolean isGap = Double.isNaN(entries[j]) && match.has(j);
            double given = isGap ? match.limits().at(row, match.places()[j], Double.NaN) : entries[j];
            double value = recipe.targetTotal() > 0
                    ? total > 0 ? Counts.logarithm(given, total, targetTotal) : Double.NaN
                    : recipe.logged() ? LoggedValues.of(row, match.places()[j], given) : given;
            entries[j] = (isGap ? fill(j, value, known[j]) : value) - offsets[j];
        }
        double offset = recipe.centered() ? observed(entries).average().orElse(0) : 0;
        double[] scaled = recipe.scaled() ? observed(entries).toArray() : new double[0];
        double perSpread = recipe.scaled() ? 1 / Vectors.rootMeanSquare(Vectors.shifted(scaled, -offset)) : 1;
        for (int j = 0; j < entries.length; j++) {
            entries[j] = (entries[j] - offset) * perSpread * weights[j] - known[j];
        }
        return entries;
    }

    /** What zeros become, if that is the same in every row. */
    Optional<double[]> ofZeros() {
        double[] zeros = Vectors.of(offsets.length, j -> match.has(j) ? -offsets[j] * weights[j] : Double.NaN);
        boolean isByRow = recipe.logged() || recipe.centered() || recipe.scaled() || effects.width() > 0;
        boolean isFar = Arrays.stream(zeros).anyMatch(zero -> Math.abs(zero) > FARTHEST_ZERO);
        return isByRow || isFar || !match.swapped().isEmpty() ? Optional.empty() : Optional.of(zeros);
    }

    /** What the other entries of such a row become, which lie in these columns. */
    double[] of(int[] some, double[] entries, int row) {
        double total = Vectors.total(
                targetTotal > 0 ? some.length : 0, i -> Counts.checked(row, match.places()[some[i]], entries[i]));
        double[] values =
                targetTotal > 0 ? Vectors.map(entries, count -> Counts.logarithm(count, total, targetTotal)) : entries;
        return Vectors.of(some.length, i -> (values[i] - offsets[some[i]]) * weights[some[i]]);
    }

    /** What stands in a gap, given its own limit or NaN, and the weighted effect of the row's covariates. */
    private double fill(int column, double limit, double effect) {
        CensoredGaussian low = columns.get(column).low();
        double bound = Double.isNaN(limit) && effect != 0 ? low.limit() : limit;
        return Double.isNaN(bound) ? low.fill() : low.below(offsets[column] + effect / weights[column], bound);
    }

    /** About how much of a typical row's total lies in the columns that the new rows have, going by the columns' means. */
    private static double shareOfCounts(List<StoredFit.Column> columns, ColumnMatch match) {
        double[] counts = Vectors.of(columns, column -> Math.max(Double.MIN_NORMAL, Math.expm1(column.offset())));
        return Vectors.total(counts.length, j -> match.has(j) ? counts[j] : 0)
                / Arrays.stream(counts).sum();
    }

    private static DoubleStream observed(double[] entries) {
        return Arrays.stream(entries).filter(x -> !Double.isNaN(x));
    }
}
