package org.oamp.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.oamp.common.Axis;
import org.oamp.common.Component;
import org.oamp.data.Entries;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.prepare.Counts;
import org.oamp.prepare.LoggedValues;
import org.oamp.prepare.Preprocessed;
import org.oamp.projection.StoredFit;

/**
 * The Gaussian of a factor model: a row is the means, plus the loadings times standard normal factors, plus independent noise.
 * It holds deviations and not variances, which might overflow.
 *
 * @param means NaN for a column that had no values
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Factors(double[] means, double[] noise, Block loadings) {
    /** A column that the components explain wholly keeps this share of its variance as noise, so that the covariance has an inverse. */
    private static final double LEAST_NOISE = 1e-9;

    /** About where one entry makes a component, and where a fit takes it for missing. */
    private static final double GROSS_DEVIATIONS = 30;

    /** A row with more than this share of such entries is unlike the others as a whole, and they count. */
    private static final double MOST_GROSS = 0.05;

    /**
     * Each column's noise is what the components leave of its variance, over the entries that the fit used. That difference can
     * be negative, so it is at least the uncertainty of the column's denoised values.
     */
    public static Factors of(Outcome outcome, StoredFit fit, Block axes, Block scoresSd) {
        Preprocessed input = outcome.input();
        Subset kept = input.kept().v();
        double unit = input.matrix().noiseUnit() / Math.sqrt(input.kept().u().size() - 1);
        double total = Math.sqrt(input.matrix().operator().sumOfSquares());
        List<Component> components = outcome.components();
        Block signal = kept.gather(axes)
                .scaled(c -> total * Math.sqrt(components.get(c).varianceExplained()));
        double[] explained = signal.rowSquares();
        Block errors = input.kept().u().gather(scoresSd).scaled(c -> 1 / unit);
        double[] uncertain =
                kept.gather(axes).scaled(c -> Math.sqrt(errors.meanSquare(c))).rowSquares();
        double[] energies = input.margins().v().energies();
        double[] units = Vectors.scaled(unit, input.margins().v().spreads());
        double[] noise = Vectors.of(
                kept.size(),
                j -> units[j]
                        * Math.sqrt(Math.max(
                                energies[j] - explained[j], Math.max(uncertain[j], LEAST_NOISE * energies[j]))));
        double least = Arrays.stream(noise).filter(own -> own > 0).min().orElse(1);
        int[] seen = input.dataset().entries().observed(Axis.COLUMNS);
        return new Factors(
                Vectors.of(
                        seen.length,
                        j -> seen[j] == 0 ? Double.NaN : fit.columns().get(j).offset()),
                kept.scatter(Block.of(noise), 0)
                        .mapped(own -> own > 0 ? own : least)
                        .vector(0),
                kept.scatter(signal.rowsScaled(units), 0));
    }

    /** The share of the fit's total variance that is left once each column is centred, which is all of it if they were. */
    public static double centredShare(Preprocessed input) {
        if (input.recipe().center() != Axis.NONE) {
            return 1;
        }
        Entries cells = input.keptEntries();
        int[] seen = cells.observed(Axis.COLUMNS);
        double[] means = cells.totals(Axis.COLUMNS, (row, column, value) -> value / seen[column]);
        double[] spreads = input.margins().v().spreads();
        double squares = Vectors.total(
                seen.length,
                j -> spreads[j] == 0
                        ? 0
                        : Math.pow(means[j] / spreads[j] / input.matrix().noiseUnit(), 2));
        return Math.max(
                0, 1 - cells.rows() * squares / input.matrix().operator().sumOfSquares());
    }

    /**
     * The log-density of each row's observed entries, once they are normalised as the fit's were.
     *
     * @param screened null to take all entries as they are, or else what hears of each row whose gross entries are left out
     */
    public double[] logDensities(Entries rows, StoredFit.RowRecipe recipe, @Nullable IntConsumer screened) {
        Block white = loadings.rowsDivided(noise);

        Precision complete = new Precision(white.inner(white).plusIdentity(1));
        double[] shared = white.rowSquares();
        double[] spreads = Vectors.of(noise.length, j -> noise[j] * Math.sqrt(1 + shared[j]));
        double usual = Quantiles.median(Arrays.stream(spreads));
        double[] densities = new double[rows.rows()];
        rows.forEachRow((values, row) -> {
            double[] centred = Vectors.plus(normalized(values, row, recipe), -1, means);
            int[] gross = Vectors.where(
                    centred.length, j -> Math.abs(centred[j]) > GROSS_DEVIATIONS * Math.max(usual, spreads[j]));
            if (screened != null && gross.length > 0 && gross.length <= Math.max(1, MOST_GROSS * centred.length)) {
                screened.accept(row);
                Arrays.stream(gross).forEach(j -> centred[j] = Double.NaN);
            }
            Subset gaps = Subset.where(centred.length, j -> Double.isNaN(centred[j]));
            Subset seen = gaps.complement();
            Block own = gaps.size() == 0 ? white : seen.gather(white);
            Precision precision =
                    gaps.size() == 0 ? complete : new Precision(own.inner(own).plusIdentity(1));
            Block entries = seen.gather(Block.of(Vectors.of(noise.length, j -> centred[j] / noise[j])));
            SmallMatrix factors = precision.inverse.times(own.inner(entries));
            // The quadratic form as two sums of squares, so that nothing cancels.
            double distance = Math.pow(entries.minus(own.times(factors)).norm(0), 2) + factors.dot(factors);
            double scales = seen.stream().mapToDouble(j -> Math.log(noise[j])).sum();
            densities[row] = -(distance + precision.logDeterminant + seen.size() * Math.log(2 * Math.PI)) / 2 - scales;
        });
        return densities;
    }

    private static double[] normalized(double[] values, int row, StoredFit.RowRecipe recipe) {
        if (recipe.targetTotal() > 0) {
            double total = Vectors.total(values.length, j -> Counts.checked(row, j, values[j]));
            return Vectors.map(values, count -> Counts.logarithm(count, total, recipe.targetTotal()));
        }
        return recipe.logged() ? Vectors.of(values.length, j -> LoggedValues.of(row, j, values[j])) : values;
    }

    /** That of the factors, given a row. */
    private record Precision(SmallMatrix inverse, double logDeterminant) {
        Precision(SmallMatrix matrix) {
            this(
                    matrix.inverse(),
                    SymmetricEigen.of(matrix.rows(), matrix::get).values().stream()
                            .mapToDouble(Math::log)
                            .sum());
        }
    }
}
