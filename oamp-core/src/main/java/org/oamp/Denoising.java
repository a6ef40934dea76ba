package org.oamp;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.oamp.common.Algorithm;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Progress;
import org.oamp.data.Dataset;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.inference.VarianceShare;
import org.oamp.inference.turn.Aims;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.outcome.Associations;
import org.oamp.outcome.Fingerprints;
import org.oamp.outcome.Heartbeat;
import org.oamp.outcome.Outcome;
import org.oamp.outcome.Settings;
import org.oamp.plugin.Plugins;
import org.oamp.prepare.PreparedMatrix;
import org.oamp.prepare.Preprocessed;
import org.oamp.solver.Problem;
import org.oamp.solver.Solution;
import org.oamp.solver.Solver;
import org.oamp.solver.law.Assumptions;
import org.oamp.solver.prior.GivenPrior;
import org.oamp.solver.prior.Measurements;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.SideModel;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** One run: states the user's matrix and settings as a problem for the solver, and makes a fit of the solution. */
record Denoising(Settings settings, OptionalDouble share, Aims aims) {
    /** The dataset is the original as it was lent for this run, which on a cluster is a cached copy. */
    Fit run(Dataset dataset, Dataset original) {
        return Workers.using(settings.threads(), () -> fit(dataset, original));
    }

    private Fit fit(Dataset dataset, Dataset original) {
        Heartbeat progress = new Heartbeat(settings.progress(), System::nanoTime);
        progress.report("Preparing the matrix");
        Preprocessed input = new Preprocessed(dataset, settings.recipeFor(dataset));
        aims.check(input);
        input.onEachPass(pass -> progress.reached("pass " + pass));
        OptionalInt rank = share.isPresent()
                ? OptionalInt.of(VarianceShare.rank(input, share.getAsDouble()))
                : settings.model().rank();
        int shorter = Math.min(dataset.entries().rows(), dataset.entries().columns());
        if (rank.orElse(0) > shorter) {
            throw new InvalidInputException(
                    "rank must lie in [1, " + shorter + "], the shorter side, got " + rank.getAsInt());
        }
        // New axes are found among all the components that stand out, and only then cut to the rank.
        boolean cutsLater = aims.movesAxes() && settings.model().thetas().isEmpty();
        Solution solution = solution(input, cutsLater ? OptionalInt.empty() : rank, progress);
        int reported = rank.orElse(solution.rank());
        int width = Aims.width(reported, solution.rank(), input);
        if (cutsLater && reported > 0 && width > solution.rank()) {
            solution = solution(input, OptionalInt.of(width), progress);
        }
        // The fit outlives this call, and must not keep the listener alive.
        input.onEachPass(pass -> {});
        Block scores = solution.estimates()
                .get(input.matrix().shorter())
                .posteriors()
                .means()
                .slice(0, solution.rank());
        return new Fit(
                new Outcome(settings, input, solution, Fingerprints.of(dataset), Associations.of(input, scores)),
                original,
                aims,
                Math.min(reported, solution.rank()));
    }

    private Solution solution(Preprocessed input, OptionalInt rank, Progress progress) {
        Problem problem = problem(input, rank);
        Solution solution = Solver.solve(problem, progress);
        return settings.solving().algorithm() == Algorithm.PRINTED
                ? PrintedRecursion.from(solution, settings, problem)
                : solution;
    }

    private Problem problem(Preprocessed input, OptionalInt rank) {
        Plugins plugins = Plugins.installed();
        PreparedMatrix matrix = input.matrix();
        Reweighable.View view = input.reweighable().prepared();
        Operator operator = view.operator();

        Sides<SideModel> sides = Sides.of(side -> new SideModel(
                settings.model().priors().get(side).map(spec -> new GivenPrior(plugins.prior(spec))),
                channel(input, side)));
        Settings.Solving solving = settings.solving();
        boolean isSpectral = solving.algorithm() != Algorithm.OAMP;
        Assumptions assumptions = new Assumptions(
                rank,
                settings.model().noise().map(spec -> plugins.law(spec, (double) operator.rows() / operator.columns())),
                settings.model().noiseScale().stream()
                        .map(given -> given / matrix.noiseUnit())
                        .findAny(),
                settings.model().thetas().stream()
                        .map(theta -> theta * (matrix.noiseUnit() / matrix.signalUnit()))
                        .toList(),
                isSpectral || settings.model().isGiven(),
                OptionalInt.empty());
        return new Problem(
                view,
                input.reweighable(),
                assumptions,
                sides.ledBy(matrix.shorter()),
                new Problem.Procedure(
                        isSpectral,
                        solving.signs(),
                        settings.engineFor(input.dataset()),
                        solving.iterations(),
                        solving.steps(),
                        settings.noiseParts(),
                        solving.seed()));
    }

    private RowChannel channel(Preprocessed input, Side side) {
        boolean columns = side == Side.V;
        Dataset dataset = input.dataset();
        List<String> names = columns ? dataset.columnNames() : dataset.rowNames();
        Measurements measured = settings.model().sideTables().get(side).stream()
                .map(table -> table.matchedTo(
                        names,
                        columns ? dataset.hasColumnNames() : dataset.hasRowNames(),
                        columns ? "columns" : "rows"))
                .reduce(Measurements.none(names.size()), Measurements::and);
        return new RowChannel(
                input.margins().get(side).gains(), measured.select(input.kept().get(side)));
    }
}
