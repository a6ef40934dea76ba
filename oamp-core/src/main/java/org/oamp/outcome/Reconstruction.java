package org.oamp.outcome;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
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
        Sides<Block> means = solution.estimates().map(side -> side.means().slice(0, solution.rank()));
        double perEntry = outcome.perEntry() / outcome.input().matrix().signalUnit();
        Block scores =
                means.u().scaled(c -> perEntry * solution.signals().get(c).theta());
        Sides<double[]> offsets = solution.background().model().fit().offsets();
        LowRank reported = new LowRank(new Sides<>(scores, means.v()), offsets);
        Entries entries = dataset.entries();
        boolean hasGaps = entries.missingCount() > 0 && entries.shards().isOpen();
        boolean completes = hasGaps && outcome.input().reweighable().missingShare() > 0;
        double optimism = perEntry * perEntry * optimism(solution);
        LowRank fit = completes ? completed(outcome.settings(), dataset, reported, optimism) : reported;
        return rows(outcome.input(), Optional.of(entries).filter(any -> hasGaps && withEffects), fit, withEffects);
    }

    /** Twice the covariance of an entry with its own estimate, which the posterior variances give by Stein's lemma. */
    private static double optimism(Solution solution) {
        Posteriors u = solution.estimates().u().posteriors();
        Posteriors v = solution.estimates().v().posteriors();
        return 2
                * Vectors.total(solution.rank(), c -> {
                    double ofU = u.variances().mean(c) * v.means().meanSquare(c),
                            ofV = v.variances().mean(c) * u.means().meanSquare(c);
                    return Math.pow(solution.signals().get(c).theta(), 2) * (ofU + ofV);
                });
    }

    /** The matrix is prepared again, since the solve has let go of its threads and of what it held on a cluster. */
    private static LowRank completed(Settings settings, Dataset dataset, LowRank start, double optimism) {
        settings.progress().report("Filling the gaps");
        return dataset.lend(lent -> Workers.using(settings.threads(), () -> {
            Preprocessed input = new Preprocessed(lent, settings.recipeFor(lent));
            Subspace.Search search = new Subspace.Search(
                    settings.engineFor(lent), settings.solving().seed());
            return Completion.of(input.reweighable(), input.matrix().operator(), start, optimism, search);
        }));
    }

    private static IntFunction<double[]> rows(
            Preprocessed input, Optional<Entries> gapped, LowRank fit, boolean withEffects) {
        Sides<Block> own = fit.factors().ledBy(input.matrix().shorter());
        Sides<Block> effects =
                new Sides<>(input.effects().design().centred(), input.effects().coefficients());
        Sides<Block> factors = withEffects ? own.with(effects, Block::append) : own;
        Sides<double[]> offsets = input.offsets(fit.offsets());
        Sides<double[]> spreads = input.margins().map(Margin::spreads);
        Block loadings = factors.v().scaled(c -> input.matrix().signalUnit()).rowsScaled(spreads.v());
        Subset columns = input.kept().v();
        double[] means = Vectors.of(input.dataset().entries().columns(), input.ranges()::constantOfColumn);
        columns.scatterInto(Block.of(means), Block.of(offsets.v()));
        Optional<Plausible> plausible = gapped.map(entries -> new Plausible(input, means, entries.rowReader()));
        return row -> {
            int kept = input.kept().u().indexOf(row);
            SmallMatrix scores = factors.u().rowAt(Math.max(0, kept)).times(kept < 0 ? 0 : spreads.u()[kept]);
            double[] signal = loadings.times(scores.transpose()).vector(0);
            double[] entries = means.clone();
            for (int j = 0; j < signal.length; j++) {
                entries[columns.get(j)] += signal[j] + (kept < 0 ? 0 : offsets.u()[kept]);
            }
            plausible.ifPresent(known -> known.hold(entries, row));
            Arrays.setAll(entries, j -> input.restored(row, entries[j]));
            return entries;
        };
    }
}
