package org.oamp.outcome;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.oamp.data.Cells;
import org.oamp.data.Dataset;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Margin;
import org.oamp.prepare.Preprocessed;
import org.oamp.solver.Solution;
import org.oamp.solver.learn.Completion;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.spectrum.Subspace;
import org.oamp.theory.Sides;

/** The low-rank matrix behind an outcome, in the input's own units. */
public final class Reconstruction {
    private Reconstruction() {}

    public static IntFunction<double[]> of(Outcome outcome, Dataset dataset, boolean withEffects) {
        Solution solution = outcome.solution();
        Sides<Block> means =
                solution.estimates().map(side -> side.posteriors().means().slice(0, solution.rank()));
        double perCell = outcome.perCell() / outcome.input().matrix().signalUnit();
        LowRank reported = new LowRank(
                new Sides<>(
                        means.u()
                                .scaled(c -> perCell * solution.signals().get(c).theta()),
                        means.v()),
                solution.noiseModel().fit().offsets());
        return rows(
                outcome.input(),
                dataset.cells(),
                outcome.input().reweighable().missingShare() == 0
                                || dataset.cells().missingCount() == 0
                                || !dataset.cells().shards().isOpen()
                        ? reported
                        : completed(outcome.settings(), dataset, reported, perCell * perCell * optimism(solution)),
                withEffects);
    }

    /** Twice the covariance of a cell with its own estimate, which the posterior variances give by Stein's lemma. */
    private static double optimism(Solution solution) {
        Posteriors u = solution.estimates().u().posteriors();
        Posteriors v = solution.estimates().v().posteriors();
        return 2
                * Vectors.total(
                        solution.rank(),
                        c -> Math.pow(solution.signals().get(c).theta(), 2)
                                * (u.variances().mean(c) * v.means().meanSquare(c)
                                        + v.variances().mean(c) * u.means().meanSquare(c)));
    }

    /** The matrix is prepared again, since the solve has let go of its threads and of what it held on a cluster. */
    private static LowRank completed(Settings settings, Dataset dataset, LowRank start, double optimism) {
        settings.progress().report("Filling the gaps");
        return dataset.lend(lent -> {
            try (Workers workers = new Workers(settings.threads())) {
                Preprocessed input = new Preprocessed(lent, settings.recipeFor(lent), workers);
                return Completion.of(
                        input.reweighable(),
                        input.matrix().operator(),
                        start,
                        optimism,
                        new Subspace.Search(
                                settings.engineFor(lent), settings.solving().seed()));
            }
        });
    }

    private static IntFunction<double[]> rows(Preprocessed input, Cells given, LowRank fit, boolean withEffects) {
        Sides<Block> own = fit.factors().ledBy(input.matrix().shorter());
        Sides<Block> factors = withEffects
                ? own.with(
                        new Sides<>(
                                input.effects().design().centred(),
                                input.effects().coefficients()),
                        Block::append)
                : own;
        Sides<double[]> offsets = input.offsets(fit.offsets());
        Sides<double[]> spreads = input.margins().map(Margin::spreads);
        Block loadings = factors.v().scaled(c -> input.matrix().signalUnit()).rowsScaled(spreads.v());
        Subset columns = input.kept().v();
        double[] means = Vectors.of(
                given.columns(),
                j -> columns.indexOf(j) < 0 ? input.constantOfColumn(j) : offsets.v()[columns.indexOf(j)]);
        Optional<Plausible> plausible =
                withEffects && given.missingCount() > 0 && given.shards().isOpen()
                        ? Optional.of(new Plausible(input, means))
                        : Optional.empty();
        IntFunction<double[]> entries = given.rowReader();
        return row -> {
            int kept = input.kept().u().indexOf(row);
            double[] signal = loadings.times(SmallMatrix.of(
                            loadings.width(),
                            1,
                            (c, only) -> kept < 0
                                    ? 0
                                    : spreads.u()[kept] * factors.u().get(kept, c)))
                    .vector(0);
            double[] cells = means.clone();
            for (int j = 0; j < signal.length; j++) {
                cells[columns.get(j)] += signal[j] + (kept < 0 ? 0 : offsets.u()[kept]);
            }
            plausible.ifPresent(known -> known.hold(cells, () -> entries.apply(row)));
            Arrays.setAll(cells, j -> input.restored(row, cells[j]));
            return cells;
        };
    }
}
