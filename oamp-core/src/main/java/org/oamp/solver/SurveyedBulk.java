package org.oamp.solver;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.Engine;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.common.Use;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable.Clipping;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.numerics.linalg.NumericalBreakdownException;
import org.oamp.solver.Solution.Ending;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.Solution.Scoring;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.iterate.Iteration;
import org.oamp.solver.noise.FittedModel;
import org.oamp.solver.noise.Sketch;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.Residual;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.shared.Sharing;
import org.oamp.solver.shared.Whitened;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.solver.start.Mixing;
import org.oamp.solver.start.SpectralStart;
import org.oamp.solver.whiten.Decision;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Solves a matrix whose noise has any law, given or learned from a survey of the whole spectrum: outliers, start, filtered steps. */
final class SurveyedBulk {
    private static final Logger LOG = LoggerFactory.getLogger(SurveyedBulk.class);

    /** Fewer nonzero eigenvalues than this leave no bulk to measure. */
    private static final int SMALLEST_BULK = 12;

    private final Problem problem;
    private final Optional<Whitened> whitened;
    private final Problem given;
    private final Engine engine;
    private final Analysis analysis;
    private final FittedModel model;
    private final Evenness evenness;
    private final Triplets leading;
    private final Residual noise;

    /** PCA's triplets, of the matrix before it was whitened. */
    private final Triplets plain;

    private SurveyedBulk(
            Problem given, Optional<Whitened> whitened, Problem problem, Engine engine, SpectralEngine started) {
        this.given = given;
        this.whitened = whitened;
        this.problem = problem;
        this.engine = engine;
        analysis = new Analysis(problem, started);
        model = analysis.model();
        evenness = analysis.evenness();
        leading = analysis.leading(Pca.shown(model.rank()));
        noise = analysis.residual();
        plain = whitened.filter(found -> !found.isPlain())
                .map(found -> given.decomposer().reaching(Pca.shown(model.rank()), found.plain()))
                .orElse(leading);
        LOG.debug("{}", evenness);
    }

    /** Empty if the matrix has no noise to model. */
    static Optional<SurveyedBulk> of(Problem given, Optional<Whitened> whitened) {
        Problem problem = whitened.map(found -> given.on(found.svd())).orElse(given);
        Operator operator = problem.operator();
        Engine engine = Engines.resolve(problem.method().engine(), operator.rows(), operator.columns());
        SpectralEngine started = Engines.start(
                engine, operator, problem.assumptions().rank(), problem.method().seed());
        return started.spectrum().rank() < Math.min(SMALLEST_BULK, operator.rows() / 2.0)
                ? Optional.empty()
                : Optional.of(new SurveyedBulk(given, whitened, problem, engine, started));
    }

    /** Whether the model passes the tests that need no step. */
    boolean isPlausible() {
        return !evenness.fails() && model.noise().fitsSpectrum();
    }

    int outliers() {
        return model.noise().above().size();
    }

    Solution solve(Progress progress, Function<SurveyedBulk, Solution> method) {
        if (model.thetas().isEmpty()) {
            return solution(pca().shrunk(List.of()), analysis.mixing(), verdict(Status.NO_SIGNAL, List.of(), false));
        }
        progress.report("Denoising the singular vectors");
        try {
            return method.apply(this);
        } catch (NumericalBreakdownException e) {
            LOG.debug("The start broke down", e);
            List<Sides<Double>> cos2 = IntStream.range(0, model.solvedAndReported())
                    .mapToObj(c -> signal(c, analysis.mixing()).pcaCos2())
                    .toList();
            return solution(pca().shrunk(cos2), analysis.mixing(), verdict(Status.DIVERGED, List.of(), false));
        }
    }

    Solution combine() {
        SpectralStart start = analysis.start(problem);
        return solution(
                analysis.shrunk(start.messages()),
                analysis.mixing(),
                verdict(Status.SPECTRAL, List.of(), start.hasUnknownSigns()));
    }

    Solution iterate(Progress progress) {
        // In uneven noise a learned part of the model would feed on the noisiest lines.
        boolean held = problem.method().steps() != Use.ALWAYS
                && problem.learns()
                && evenness.fails()
                && model.top().size() == model.thetas().size();
        Analysis.Run run = analysis.iterate(
                held || problem.method().steps() == Use.NEVER
                        ? 0
                        : problem.method().iterations(),
                progress);
        Iteration history = run.history();
        Mixing mixing = run.rotationOpen() ? analysis.mixing().fromNoise(model) : analysis.mixing();
        return solution(
                run.rotationOpen() ? history.last().map(mixing::widened) : history.last(),
                mixing,
                verdict(held ? Status.STOPPED_EARLY : history.status(), history.accuracies(), run.hasUnknownSigns()));
    }

    private Pca pca() {
        return Pca.of(leading, Pca.shown(model.rank()), problem.gains());
    }

    private Ending verdict(Status status, List<Sides<List<Double>>> accuracies, boolean unknownSigns) {
        boolean fits = isPlausible() && status != Status.STOPPED_EARLY && status != Status.DIVERGED;
        Decision steps = Decision.of(
                "steps",
                accuracies.size() > 1,
                "The noise's law was %s, and the matrix %s its tests.",
                problem.assumptions().law().isPresent() ? "given" : "learned from the spectrum",
                fits ? "passed" : "failed");
        Ending verdict = new Ending(
                status,
                accuracies,
                engine,
                fits ? Solution.Grounds.PREDICTED : Solution.Grounds.DOUBTFUL,
                Set.of(),
                Stream.concat(whitened.stream().flatMap(found -> found.decisions().stream()), Stream.of(steps))
                        .toList());
        return unknownSigns ? verdict.with(Remark.UNKNOWN_SIGNS) : verdict;
    }

    /** Components that were not solved for keep PCA's direction. */
    private Solution solution(Sides<Estimate> solved, Mixing mixing, Ending verdict) {
        Pca pca = pca();
        Pca yardstick = Pca.of(plain, Pca.shown(model.rank()), given.gains());
        int width = solved.u().posteriors().means().width();
        List<Signal> signals = IntStream.range(0, Math.max(width, model.rank()))
                .mapToObj(c -> signal(c, mixing))
                .toList();
        Sides<Estimate> estimates = Sides.of(side -> width >= model.rank()
                ? solved.get(side)
                : solved.get(side)
                        .append(Estimate.shrunk(
                                pca.vectors().get(side).slice(width, model.rank()),
                                c -> signals.get(width + c).pcaCos2().get(side))));
        List<Double> signs = pca.conventionalSigns(
                estimates, model.rank(), c -> !signals.get(c).solved() || SideModel.leaveSignOpen(problem.sides(), c));
        Treatment treatment = new Treatment(
                problem.gains(),
                new LowRank(
                        LowRank.none(problem.operator()).factors(),
                        whitened.map(found -> found.svd().view().offsets())
                                .orElse(problem.gains().map(gains -> new double[gains.length]))),
                whitened.map(found -> found.svd().treatment().clipping()).orElse(Clipping.NONE));
        return new Solution(
                estimates,
                signals,
                signs,
                yardstick.alignedWith(estimates, model.rank()),
                Scoring.of(
                        estimates.ledBy(problem.matrix().samples()),
                        signals,
                        model.rank(),
                        treatment,
                        noise,
                        whitened.map(Whitened::sharing).orElse(Sharing.NONE)),
                Optional.of(Sketch.of(model)),
                verdict);
    }

    private Signal signal(int component, Mixing mixing) {
        if (component < model.top().size()) {
            return new Signal(
                    true,
                    model.thetas().get(component),
                    plain.valueOrZero(component),
                    model.top().get(component).outlier().masses().map(mass -> mass * (1 - mixing.lost(component))),
                    mixing.isNotable(component));
        }
        Strength faint =
                component < leading.count() ? Strength.inBulk(leading.values()[component], noise) : Strength.NONE;
        boolean solved = component < model.thetas().size();
        return new Signal(
                solved,
                solved ? model.thetas().get(component) : faint.theta(),
                plain.valueOrZero(component),
                faint.cos2(),
                false);
    }
}
