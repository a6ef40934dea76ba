package org.oamp.solver;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.NumericalBreakdownException;
import org.oamp.solver.Analysis.Candidates;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.Solution.Verdict;
import org.oamp.solver.iterate.Iteration;
import org.oamp.solver.iterate.Iteration.History;
import org.oamp.solver.noise.FittedModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.start.Mixing;
import org.oamp.solver.start.SpectralStart;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Iterates while the model fits. Where it does not, held-out data choose the step, which may be none. */
public final class Solver {
    private static final Logger LOG = LoggerFactory.getLogger(Solver.class);

    private final Problem problem;
    private final Analysis analysis;
    private final FittedModel model;
    private final Pca pca;

    private final Evenness evenness;

    private Solver(Problem problem, SpectralEngine engine) {
        this.problem = problem;
        analysis = new Analysis(problem, engine);
        model = analysis.model();
        pca = analysis.pca(model.rank());

        evenness = analysis.evenness();
        LOG.debug("{}", evenness);
    }

    public static Solution solve(Problem problem, Progress progress) {
        return run(problem, progress, solver -> solver.iterate(progress));
    }

    /** Stops at the best linear combination of each component's outliers. */
    public static Solution combineOutliers(Problem problem, Progress progress) {
        return run(problem, progress, Solver::combine);
    }

    private static Solution run(Problem problem, Progress progress, Function<Solver, Solution> method) {
        progress.report("Finding the spectrum");
        SpectralEngine engine = Engines.start(
                problem.engine(), problem.operator(), problem.assumptions().rank(), problem.seed());
        if (NoiselessFit.applies(engine.spectrum(), problem.operator())) {
            return NoiselessFit.solve(problem, engine);
        }
        return new Solver(problem, engine).solve(progress, method);
    }

    private Solution solve(Progress progress, Function<Solver, Solution> method) {
        if (model.thetas().isEmpty()) {
            return solution(
                    pca.shrunk(List.of()), analysis.mixing(), List.of(), verdictWithoutSteps(Status.NO_SIGNAL, false));
        }
        progress.report("Denoising the singular vectors");
        try {
            return method.apply(this);
        } catch (NumericalBreakdownException e) {
            LOG.debug("The start broke down", e);
            return solution(
                    pca.shrunk(IntStream.range(0, model.rank())
                            .mapToObj(c -> signal(c, analysis.mixing()).pcaCos2())
                            .toList()),
                    analysis.mixing(),
                    List.of(),
                    Verdict.plain(Status.DIVERGED, false));
        }
    }

    private Solution combine() {
        SpectralStart start = analysis.start(problem);
        return solution(
                analysis.shrunk(start.messages()),
                analysis.mixing(),
                List.of(),
                verdictWithoutSteps(Status.SPECTRAL, start.hasUnknownSigns()));
    }

    private Solution iterate(Progress progress) {

        // A fold could not start a component that has no outlier.
        boolean guarded =
                problem.learns() && model.top().size() == model.thetas().size();
        boolean suspect = guarded && !isPlausible();
        // In very uneven noise a step would feed on the noisiest lines, and is not worth its passes.
        int suspectSteps = evenness.isSevere() ? 0 : Math.min(Iteration.EARLY_STEPS, problem.iterations());
        Candidates candidates = analysis.iterate(suspect ? suspectSteps : problem.iterations(), progress);
        History history = candidates.history();
        boolean fits = isPlausible() && history.status() != Status.STOPPED_EARLY && history.status() != Status.DIVERGED;
        Sides<Estimate> estimates = history.last();
        Sides<Boolean> shrunkOnly = new Sides<>(false, false);
        Status status = history.status();
        int steps = history.steps();
        if (suspect || (guarded && status == Status.STOPPED_EARLY)) {
            Sides<Integer> choice = HeldOutGuard.choose(problem, candidates, model.solvedAndReported(), progress);
            estimates = new Sides<>(
                    candidates.inOrder().get(choice.u()).u(),
                    candidates.inOrder().get(choice.v()).v());
            shrunkOnly = choice.map(place -> place == 0);
            status = shrunkOnly.u() && shrunkOnly.v() ? Status.SHRUNKEN_PCA : Status.STOPPED_EARLY;
            steps = Math.max(0, Collections.max(choice.both()) - 1);
        }
        Mixing mixing = candidates.rotationOpen() ? analysis.mixing().fromNoise(model) : analysis.mixing();
        if (candidates.rotationOpen()) {
            estimates = estimates.map(mixing::widened);
        }
        List<Integer> mixed = IntStream.range(0, model.rank())
                .filter(mixing::isNotable)
                .boxed()
                .toList();
        return solution(
                estimates,
                mixing,
                history.accuracies().subList(0, steps + 1),
                new Verdict(status, steps, shrunkOnly, fits, evenness.isSevere(), candidates.hasUnknownSigns(), mixed));
    }

    private Verdict verdictWithoutSteps(Status status, boolean unknownSigns) {
        return new Verdict(
                status, 0, new Sides<>(false, false), isPlausible(), evenness.isSevere(), unknownSigns, List.of());
    }

    /** Whether the model passes the tests that need no step. */
    private boolean isPlausible() {
        return !evenness.fails() && model.noise().fitsSpectrum();
    }

    private Solution solution(
            Sides<Estimate> solved, Mixing mixing, List<Sides<List<Double>>> accuracies, Verdict verdict) {
        Sides<Estimate> estimates = pca.completing(solved);
        List<Signal> signals = IntStream.range(
                        0, estimates.u().posteriors().means().width())
                .mapToObj(c -> signal(c, mixing))
                .toList();
        List<Double> signs = pca.conventionalSigns(
                estimates, c -> !signals.get(c).solved() || SideModel.leaveSignOpen(problem.sides(), c));
        return new Solution(
                estimates, signals, signs, pca.alignedWith(estimates), Optional.of(model), accuracies, verdict);
    }

    private Signal signal(int component, Mixing mixing) {
        boolean solved = component < model.thetas().size();
        Sides<Double> pcaCos2 = component < model.top().size()
                ? model.top().get(component).outlier().masses().map(mass -> mass * (1 - mixing.lost(component)))
                : pca.chance();
        return new Signal(solved, solved ? model.thetas().get(component) : 0, pcaCos2);
    }
}
