package org.oamp.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.oamp.common.Engine;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.common.Use;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.NumericalBreakdownException;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.Solution.Ending;
import org.oamp.solver.Solution.Grounds;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.iterate.DenoisingStage;
import org.oamp.solver.iterate.Drift;
import org.oamp.solver.iterate.FilteredSteps;
import org.oamp.solver.iterate.Iteration;
import org.oamp.solver.iterate.LinearStage;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.law.Sketch;
import org.oamp.solver.law.Survey;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.BulkShape;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.solver.start.Mixing;
import org.oamp.solver.start.Outliers;
import org.oamp.solver.start.SpectralStart;
import org.oamp.solver.start.Unmixing;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Noise of any law, given or learned from a survey of the whole spectrum, with the paper's own start and filters. */
final class SurveyedBulk implements BulkSolver {
    private static final Logger LOG = LoggerFactory.getLogger(SurveyedBulk.class);

    /** Fewer nonzero eigenvalues than this leave no bulk to measure. */
    private static final int SMALLEST_BULK = 12;

    private final Problem problem;
    private final Optional<Whitened> whitened;
    private final Engine kind;
    private final SpectralEngine engine;
    private final FittedModel model;
    private final Outliers outliers;
    private final NoiseProfile noise;
    private final boolean isEven;
    private final Mixing mixing;

    private SurveyedBulk(Problem problem, Optional<Whitened> whitened, Engine kind, SpectralEngine engine) {
        this.problem = problem;
        this.whitened = whitened;
        this.kind = kind;
        this.engine = engine;
        int rows = problem.operator().rows();
        FittedModel surveyed = Survey.run(engine, rows, problem.assumptions())
                .startingAtLeast(problem.assumptions().thetas().subList(0, problem.startable()));
        mixing = Mixing.of(surveyed, rows);
        // The inner outliers of mixed components are mixed by another rotation, which only the iteration can find.
        model = surveyed.disowningInnerOutliersOf(mixing::isNotable);
        outliers = Outliers.of(model, nodes -> Outliers.singularVectors(nodes, engine, problem.operator()));
        noise = NoiseProfile.of(problem.view().energies(), problem.matrix().design())
                .without(
                        Outliers.triplets(outliers.nodes(), outliers.vectors()),
                        0,
                        outliers.nodes().size());
        List<Node> bulk = model.noise().bulk();
        isEven = noise.isEven(Spectrum.average(bulk, x -> x * x) / Math.pow(Spectrum.average(bulk, x -> x), 2));
    }

    /** Empty if the matrix has no noise to model, or if a law that was to be learned fails the tests that need no step. */
    static Optional<BulkSolver> of(Problem problem, Optional<Whitened> whitened) {
        Operator operator = problem.operator();
        Engine kind = Engines.resolve(problem.method().engine(), operator.rows(), operator.columns());
        SpectralEngine engine = Engines.start(
                kind, operator, problem.assumptions().rank(), problem.method().seed());
        if (engine.spectrum().rank() < Math.min(SMALLEST_BULK, operator.rows() / 2.0)) {
            return Optional.empty();
        }
        SurveyedBulk bulk = new SurveyedBulk(problem, whitened, kind, engine);
        // What a wide bulk leaves of a slope of weak components rests on few lines.
        boolean holds = problem.isGiven()
                || (bulk.isPlausible()
                        && !BulkShape.areLocalised(
                                whitened.orElseThrow().svd(),
                                bulk.model.noise().above().size()));
        return holds ? Optional.of(bulk) : Optional.empty();
    }

    @Override
    public Solved denoise(Progress progress) {
        Sides<Estimate> none = problem.gains().map(gains -> Estimate.shrunk(Block.zero(gains.length, 0), c -> 0));
        if (model.thetas().isEmpty()) {
            return denoised(new Iteration(none, List.of(), Status.NO_SIGNAL), false);
        }
        progress.report("Denoising the singular vectors");
        try {
            SpectralStart start = SpectralStart.of(
                    Unmixing.of(outliers, mixing, problem.sides()),
                    model.thetas().size(),
                    problem.sides(),
                    problem.method().signs());
            return denoised(
                    problem.method().isSpectral() ? shrunk(start) : iterated(start, progress), start.hasUnknownSigns());
        } catch (NumericalBreakdownException e) {
            LOG.debug("The start broke down", e);
            return denoised(new Iteration(none, List.of(), Status.DIVERGED), false);
        }
    }

    /** The best estimates that are linear in the outliers. */
    private Iteration shrunk(SpectralStart start) {
        Sides<Estimate> estimates = problem.sides()
                .with(
                        start.messages(),
                        (side, message) -> DenoisingStage.shrinking(
                                        side.channel(), model.thetas().size())
                                .run(message)
                                .estimate());
        return new Iteration(estimates, List.of(), Status.SPECTRAL);
    }

    private Iteration iterated(SpectralStart start, Progress progress) {
        boolean isRotationOpen = SideModel.leaveRotationOpen(problem.sides());
        LinearStage linear = new LinearStage(
                engine.filtering(start.outliers().vectors().u(), model.noise().bulk()),
                model,
                start.outliers(),
                isRotationOpen);
        Sides<DenoisingStage> denoising = problem.sides()
                .map(side -> DenoisingStage.under(
                        side.prior(), side.channel(), model.thetas().size()));
        FilteredSteps steps = new FilteredSteps(linear, denoising, Drift.of(model, problem.learns()), start);
        Use use = problem.method().steps();
        // In uneven noise a learned part of the model would feed on the noisiest lines.
        boolean isHeld = use != Use.ALWAYS
                && problem.learns()
                && !isEven
                && model.top().size() == model.thetas().size();
        int limit = isHeld || use == Use.NEVER ? 0 : problem.method().iterations();
        Iteration run = Iteration.run(steps.start(), steps, limit, progress);
        return isHeld ? new Iteration(run.last(), run.accuracies(), Status.STOPPED_EARLY) : run;
    }

    private boolean isPlausible() {
        return isEven && model.noise().fitsSpectrum();
    }

    /** Components that were not solved for keep PCA's direction. */
    private Solved denoised(Iteration iteration, boolean hasUnknownSigns) {
        int solved = iteration.last().u().posteriors().means().width();
        int width = Math.max(solved, model.rank());
        int shown = Solution.shown(model.rank());
        List<Node> nodes = engine.spectrum().nodes().stream().limit(shown).toList();
        Triplets leading = Outliers.triplets(nodes, outliers.vectorsOf(nodes, engine, problem.operator()));
        Triplets pca = whitened.filter(found -> !found.learned().isPlain())
                .map(found -> found.plain(problem.decomposer(), shown))
                .orElse(leading);
        List<Signal> signals =
                Vectors.each(width, c -> signal(c, Strength.inBulk(leading.valueOrZero(c), noise), pca.valueOrZero(c)));
        Sides<Block> vectors = Axes.atUnitMeanSquare(leading, width, problem.gains());
        Sides<Estimate> rest = Sides.of(side -> Estimate.shrunk(
                vectors.get(side).slice(solved, width),
                c -> signals.get(solved + c).pcaCos2().get(side)));
        return new Solved(
                iteration.last().with(rest, Estimate::append),
                signals.stream().mapToDouble(Signal::theta).toArray(),
                Sides.of(side -> Vectors.ones(width)),
                Math.min(width, model.thetas().size()),
                model.rank(),
                whitened.map(found -> found.svd().model())
                        .orElse(problem.plain())
                        .withOffsets(problem.view().offsets()),
                noise,
                pca,
                OptionalDouble.empty(),
                Optional.of(signals).filter(any -> problem.isGiven()),
                Optional.of(Sketch.of(model)),
                ending(iteration, hasUnknownSigns));
    }

    private Signal signal(int component, Strength faint, double pcaValue) {
        boolean isSolved = component < model.thetas().size();
        boolean hasOutlier = component < model.top().size();
        return new Signal(
                isSolved,
                isSolved ? model.thetas().get(component) : faint.theta(),
                pcaValue,
                hasOutlier
                        ? model.top().get(component).outlier().masses().map(mass -> mass * (1 - mixing.lost(component)))
                        : faint.cos2(),
                mixing.isNotable(component));
    }

    private Ending ending(Iteration iteration, boolean hasUnknownSigns) {
        Status status = iteration.status();
        boolean fits = isPlausible() && status != Status.STOPPED_EARLY && status != Status.DIVERGED;
        List<Decision> decisions = new ArrayList<>(
                whitened.map(found -> found.learned().decisions()).orElse(List.of()));
        decisions.add(Decision.of(
                "steps",
                iteration.accuracies().size() > 1,
                "The noise's law was %s, and the matrix %s its tests.",
                problem.assumptions().law().isPresent() ? "given" : "learned from the spectrum",
                fits ? "passed" : "failed"));
        Set<Remark> remarks = hasUnknownSigns ? Set.of(Remark.UNKNOWN_SIGNS) : Set.of();
        return new Ending(
                status, iteration.accuracies(), kind, fits ? Grounds.PREDICTED : Grounds.DOUBTFUL, remarks, decisions);
    }
}
