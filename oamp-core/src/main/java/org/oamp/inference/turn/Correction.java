package org.oamp.inference.turn;

import java.util.List;
import java.util.function.IntFunction;
import org.oamp.data.Dataset;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.prepare.Preprocessed;
import org.oamp.prepare.Recipe;

/** A matrix less its covariates' effects. */
public final class Correction {
    private Correction() {}

    /**
     * Any row of the whole matrix after normalising, with its noise and its gaps. With protected covariates it reads the matrix again,
     * to fit both kinds together.
     *
     * @param terms the removed covariates of any row, less their means
     */
    public static IntFunction<double[]> rows(
            Outcome outcome, Dataset dataset, List<SampleSheet> protect, IntFunction<double[]> terms) {
        Preprocessed input = outcome.input();
        int count = input.effects().design().terms().size();
        Block sizes = protect.isEmpty() ? sizes(input, count) : beside(protect, outcome, dataset, count);
        IntFunction<double[]> reader = dataset.entries().rowReader();
        return row -> plus(input, row, reader.apply(row), -1, terms, sizes);
    }

    /** Adds the protected effects back to rows that are in the input's units and free of all the covariates' effects. */
    public static IntFunction<double[]> restored(
            IntFunction<double[]> rows, Preprocessed input, IntFunction<double[]> terms, Block sizes) {
        double[] spreads = input.kept()
                .v()
                .scatter(Block.of(input.margins().v().spreads()), 0)
                .vector(0);
        Block scaled = sizes.rowsScaled(spreads);
        return row -> Vectors.map(
                plus(input, row, rows.apply(row), 1, terms, scaled),
                value -> Double.isNaN(value) ? value : input.restored(row, value));
    }

    /** A row after normalising, plus a multiple of its covariates' effects. Gaps stay. */
    private static double[] plus(
            Preprocessed input, int row, double[] values, double factor, IntFunction<double[]> terms, Block sizes) {
        int kept = input.kept().u().indexOf(row);
        double spread = kept < 0 ? 1 : input.margins().u().spreads()[kept];
        double[] effects = sizes.times(
                        SmallMatrix.row(terms.apply(row)).times(factor * spread).transpose())
                .vector(0);
        return Vectors.of(
                values.length,
                j -> Double.isNaN(values[j]) ? Double.NaN : input.normalized(row, j, values[j]) + effects[j]);
    }

    private static Block beside(List<SampleSheet> protect, Outcome outcome, Dataset dataset, int count) {
        Recipe own = outcome.input().recipe();
        Recipe both = new Recipe(
                own.normalization(),
                own.gaps(),
                own.screen(),
                own.center(),
                own.scale(),
                Vectors.joined(protect, own.covariates()));
        return dataset.lend(lent -> Workers.using(outcome.settings().threads(), () -> {
            return sizes(new Preprocessed(lent, both), count);
        }));
    }

    /** The effects of the design's last terms on each column, in its own units. */
    private static Block sizes(Preprocessed input, int count) {
        Block all = input.effects().coefficients();
        Block last = all.slice(all.width() - count, all.width())
                .scaled(t -> input.matrix().signalUnit());
        return input.kept().v().scatter(last.rowsScaled(input.margins().v().spreads()), 0);
    }
}
