package org.oamp.inference.distance;

import org.oamp.common.Axis;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.prepare.Preprocessed;
import org.oamp.solver.Solution;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** What the fitted rows say by themselves, in the terms of new ones. As a rule the solver has measured it already. */
public final class FittedEvidence {

    private FittedEvidence() {}

    /** For the kept rows. It may read the matrix, so the solve's threads must still be open. */
    public static Evidence of(Outcome outcome) {
        Preprocessed input = outcome.input();
        Solution solution = outcome.solution();
        Side samples = input.matrix().shorter();
        NoiseModel model = solution.background().model();
        NoiseProfile noise = solution.background().noise();
        int columns = input.kept().v().size();
        int width = solution.basis().loadings().width();

        boolean isOther = model.clipping().cuts()
                || !model.neighbours(samples).isNone()
                || (isTiny(outcome) && columns - width < noise.freedom().get(samples.other()));
        boolean measures = isOther && model.neighbours(samples.other()).isNone();
        double[] energies = measures ? measured(outcome) : noise.energies().get(samples);
        int dimensions =
                measures ? columns - componentsUsed(outcome) : noise.freedom().get(samples.other());
        double[] leverages = noise.leverages().get(samples);
        double[] gains = Vectors.quotients(
                model.gains().get(samples), input.margins().u().gains());
        double unit = Math.sqrt(input.matrix().observedShare()) * input.matrix().signalUnit();
        int[] observed = input.keptEntries().observed(Axis.ROWS);
        double[] lengths = Vectors.of(observed.length, i -> {
            double variance = energies[i] / (dimensions * (1 - leverages[i]));
            boolean isKnown = variance > 0 && Double.isFinite(variance) && gains[i] > 0;
            return isKnown ? unit / gains[i] * Math.sqrt(variance * Math.max(0, observed[i] - width)) : 0;
        });
        Block variances = outcome.turned(solution.estimates()).u().linear().variances();
        return new Evidence(
                solution.basis().linear(),
                variances.slice(0, solution.rank()),
                new Block(lengths.length, lengths, Vectors.of(observed.length, i -> observed[i])));
    }

    /** Those that stand out. The others have taken more than their share of the fitted rows' noise, so theirs is left in. */
    static int componentsUsed(Outcome outcome) {
        Solution solution = outcome.solution();
        int outliers =
                Vectors.leading(solution.rank(), c -> solution.signals().get(c).solved());
        return outliers == solution.rank() || isTiny(outcome)
                ? solution.basis().loadings().width()
                : outliers;
    }

    /** Among so few columns, a component that does not stand out may well be real. */
    private static boolean isTiny(Outcome outcome) {
        return outcome.input().kept().v().size() < Spectrum.SMALLEST_BULK;
    }

    /** Each row's residual energy with nothing cut, since a lone spike is just what Q is asked to find. */
    private static double[] measured(Outcome outcome) {
        Side samples = outcome.input().matrix().shorter();
        NoiseModel model = outcome.solution().background().model();
        Reweighable matrix = outcome.input().reweighable();
        Block loadings = outcome.solution().basis().loadings().slice(0, componentsUsed(outcome));
        boolean hasGaps = matrix.missingShare() > 0;
        Block scores = outcome.solution()
                .basis()
                .linear()
                .slice(0, hasGaps ? loadings.width() : 0)
                .scaled(c -> outcome.perEntry() / outcome.input().matrix().signalUnit());
        Reweighable.LowRank filling = new Reweighable.LowRank(
                new Sides<>(scores, loadings.slice(0, scores.width())).ledBy(samples),
                model.fit().offsets());
        Reweighable.View view = matrix.view(new Reweighable.Transform(model.gains(), filling));
        Block axes = GramSchmidt.withNew(loadings.slice(0, 0), model.whiten(samples.other(), loadings));
        double[] along = axes.width() == 0
                ? new double[scores.length()]
                : view.operator()
                        .inDoublePrecision()
                        .across(samples.other(), axes)
                        .rowSquares();
        return Vectors.plus(view.energies().get(samples), -1, along);
    }
}
