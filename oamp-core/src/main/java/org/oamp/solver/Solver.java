package org.oamp.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.denoiser.Posteriors;
import org.oamp.denoiser.SidePrior;
import org.oamp.kernel.Workers;
import org.oamp.matrix.Operator;
import org.oamp.model.FittedModel;
import org.oamp.model.NoiseModel;
import org.oamp.model.Survey;
import org.oamp.solver.Iteration.Outcome;
import org.oamp.solver.Solution.Signal;
import org.oamp.spectrum.Engines;
import org.oamp.spectrum.SpectralEngine;
import org.oamp.theory.Outlier;
import org.oamp.theory.Sides;
import org.slf4j.LoggerFactory;

/** The whole method: spectrum, model, start, iteration. */
public final class Solver {
    private final Problem problem;
    private final Operator operator;
    private final Sides<SidePrior> priors;
    private final Progress progress;

    private Solver(Problem problem, Workers workers, Progress progress) {
        this.problem = problem;
        this.progress = progress;
        operator = problem.operator();
        priors = problem.priors().map(given -> SidePrior.of(given, workers));
    }

    public static Solution solve(Problem problem, Workers workers, Progress progress) {
        return new Solver(problem, workers, progress).solve();
    }

    private Solution solve() {
        progress.report("Finding the spectrum");
        SpectralEngine engine = Engines.start(problem.engine(), operator, problem.seed());
        if (NoiselessFit.applies(engine.spectrum(), operator)) {
            return NoiselessFit.solve(problem, engine);
        }
        FittedModel model = Survey.run(engine, operator.rows(), problem.assumptions());
        Components components = Components.ofPca(model.rank(), engine, operator);
        List<Signal> signals =
                IntStream.range(0, model.rank()).mapToObj(c -> signal(model, c)).toList();
        Outcome outcome = model.top().isEmpty()
                ? new Outcome(components.shrunk(List.of()), 0, Status.NO_SIGNAL)
                : iterate(engine, model, components, signals);
        boolean signIsFree = priors.u().isSymmetric() && priors.v().isSymmetric();
        Sides<Posteriors> posteriors = components.completed(outcome.posteriors(), signIsFree);
        NoiseModel noise = model.noise();
        double noiseScale = Math.sqrt(noise.scale());
        return new Solution(
                posteriors,
                components.pcaAlignedWith(posteriors),
                signals,
                noiseScale,
                noise.thetaAt(noise.detectionLevel()) / noiseScale,
                outcome.steps(),
                outcome.status(),
                Warnings.about(model, problem.assumptions(), outcome));
    }

    private Outcome iterate(SpectralEngine engine, FittedModel model, Components components, List<Signal> signals) {
        int detected = model.top().size();
        progress.report("Denoising the singular vectors");
        try {
            Outliers outliers = Outliers.of(model, engine, operator);
            SpectralStart start = SpectralStart.of(outliers, detected, priors);
            LinearStage linear = new LinearStage(
                    operator,
                    engine,
                    model,
                    outliers,
                    start.topSigns(),
                    priors.u().isLearned() && priors.v().isLearned());
            Outcome outcome = new Iteration(linear, priors.map(prior -> new DenoisingStage(prior, detected)), progress)
                    .run(start.messages(), problem.iterations());
            if (outcome.posteriors().both().stream()
                    .allMatch(
                            side -> side.means().isFinite() && side.variances().isFinite())) {
                return outcome;
            }
        } catch (ArithmeticException e) {
            LoggerFactory.getLogger(Solver.class).debug("The start broke down", e);
        }
        return new Outcome(
                components.shrunk(signals.subList(0, detected).stream()
                        .map(Signal::pcaCos2)
                        .toList()),
                0,
                Status.DIVERGED);
    }

    private Signal signal(FittedModel model, int component) {
        if (component >= model.top().size()) {
            List<Double> given = problem.assumptions().thetas();
            return new Signal(
                    false, component < given.size() ? given.get(component) : 0, 0, Components.chance(operator));
        }
        Outlier outlier = model.top().get(component).outlier();
        double theta = outlier.theta();
        return new Signal(
                true,
                theta / Math.sqrt(model.noise().scale()),
                theta * theta / operator.sumOfSquares(),
                outlier.masses());
    }
}
