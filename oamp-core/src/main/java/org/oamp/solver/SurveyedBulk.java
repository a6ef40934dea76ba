package org.oamp.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.oamp.common.Engine;
import org.oamp.common.Progress;
import org.oamp.common.Signs;
import org.oamp.common.Status;
import org.oamp.common.Use;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.NumericalBreakdownException;
import org.oamp.numerics.linalg.SmallMatrix;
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
import org.oamp.solver.law.Spike;
import org.oamp.solver.law.Survey;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.BulkShape;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.solver.start.Mixing;
import org.oamp.solver.start.Outliers;
import org.oamp.solver.start.SpectralStart;
import org.oamp.solver.start.Unmixing;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Noise of any law, given or learned from a survey of the whole spectrum, with the paper's own start and filters. */
final class SurveyedBulk implements BulkSolver {
    private static final Logger LOG = LoggerFactory.getLogger(SurveyedBulk.class);

    private final Problem problem;
    private final Optional<Whitened> whitened;
    private final Engine kind;
    private final SpectralEngine engine;
    private final FittedModel model;
    private final Outliers outliers;
    private final NoiseProfile noise;
    private final boolean isPlausible;
    private final Mixing mixing;
    private final int solved;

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
        Triplets apart = outliers.triplets();
        noise = NoiseProfile.of(problem.view().energies(), problem.matrix().design())
                .without(apart, 0, apart.count());
        solved = model.thetas().size();
        List<Node> bulk = model.noise().bulk();
        isPlausible = model.noise().fitsSpectrum()
                && noise.isEven(Spectrum.average(bulk, x -> x * x) / Math.pow(Spectrum.average(bulk, x -> x), 2));
    }

    /** Empty if the matrix has no noise to model, or if a law that was to be learned fails the tests that need no step. */
    static Optional<BulkSolver> of(Problem problem, Optional<Whitened> whitened) {
        Operator operator = problem.operator();
        Engine kind = Engines.resolve(problem.method().engine(), operator.rows());
        SpectralEngine engine = Engines.start(kind, operator, problem.method().seed());
        if (engine.spectrum().rank() < Math.min(Spectrum.SMALLEST_BULK, operator.rows() / 2.0)) {
            return Optional.empty();
        }
        SurveyedBulk bulk = new SurveyedBulk(problem, whitened, kind, engine);
        // What a wide bulk leaves of a slope of weak components rests on few lines.
        int count = bulk.model.noise().above().size();
        Predicate<TruncatedSvd> isSlope =
                svd -> BulkShape.areLocalised(svd.triplets().first(svd.count()), count);
        boolean holds = problem.isGiven()
                || (bulk.isPlausible && !isSlope.test(whitened.orElseThrow().svd()));
        return holds ? Optional.of(bulk) : Optional.empty();
    }

    @Override
    public Solved denoise(Progress progress) {
        Sides<Estimate> none = problem.gains().map(gains -> Estimate.shrunk(Block.zero(gains.length, 0), c -> 0));
        if (solved == 0) {
            return denoised(new Iteration(none, List.of(), Status.NO_SIGNAL), false);
        }
        progress.report("Denoising the singular vectors");
        try {
            Signs signs = problem.method().signs();
            Outliers unmixed = new Unmixing(outliers, problem.sides()).of(mixing);
            Outliers own = SpectralStart.vetted(unmixed, solved, problem.sides(), signs);
            SpectralStart start = new SpectralStart(own, solved, problem.sides(), signs);
            Iteration iteration = problem.method().isSpectral() ? shrunk(start) : iterated(own, start, progress);
            return denoised(iteration, start.hasUnknownSigns());
        } catch (NumericalBreakdownException e) {
            LOG.debug("The start broke down", e);
            return denoised(new Iteration(none, List.of(), Status.DIVERGED), false);
        }
    }

    /** The best estimates that are linear in the outliers. */
    private Iteration shrunk(SpectralStart start) {
        Sides<DenoisingStage> stages = problem.sides().map(side -> DenoisingStage.shrinking(side.channel(), solved));
        Sides<Estimate> estimates = stages.with(
                start.messages(), (stage, message) -> stage.run(message).estimate());
        return new Iteration(estimates, List.of(), Status.SPECTRAL);
    }

    private Iteration iterated(Outliers own, SpectralStart start, Progress progress) {
        SpectralEngine.Filtering filtering =
                engine.filtering(own.vectors().u(), model.noise().bulk());
        LinearStage linear = new LinearStage(filtering, model, own, SideModel.leaveRotationOpen(problem.sides()));
        Sides<DenoisingStage> denoising = problem.sides().map(side -> DenoisingStage.under(side, solved));
        FilteredSteps steps = new FilteredSteps(linear, denoising, Drift.of(model), start);
        int limit = problem.method().steps() == Use.NEVER ? 0 : problem.method().iterations();
        return Iteration.run(steps.start(), steps, limit, progress);
    }

    /** Components that were not solved for keep PCA's direction. */
    private Solved denoised(Iteration iteration, boolean hasUnknownSigns) {
        int done = iteration.last().u().means().width();
        int width = Math.max(done, model.rank());
        int shown = Solution.shown(model.rank());
        Triplets leading = leading(shown);
        Optional<Whitened> changed = whitened.filter(found -> !found.learned().isPlain());
        Triplets pca =
                changed.map(found -> found.plain(problem.decomposer(), shown)).orElse(leading);
        List<Signal> seen =
                Vectors.each(width, c -> signal(c, Strength.inBulk(leading.valueOrZero(c), noise), pca.valueOrZero(c)));
        Sides<Block> vectors = Axes.atUnitMeanSquare(leading, width, problem.gains());
        Sides<Estimate> rest = Sides.of(side -> Estimate.shrunk(
                vectors.get(side).slice(done, width),
                c -> seen.get(done + c).pcaCos2().get(side)));
        NoiseModel chosen = whitened.map(found -> found.svd().model()).orElse(problem.plain());
        NoiseModel used = chosen.withOffsets(problem.view().offsets());
        Sides<Estimate> both = iteration.last().with(rest, Estimate::append);
        Side variables = problem.matrix().samples().other();
        UnaryOperator<Block> back = means ->
                used.unwhiten(variables, means.rowsScaled(problem.gains().get(variables)));
        Estimate loadings =
                both.get(variables).changed(own -> Posteriors.uncorrelated(back.apply(own.means()), own.variances()));
        // Undoing a whitener changes a loading's size, and its strength takes the difference.
        double[] sizes = used.whitener().isNone()
                ? Vectors.ones(width)
                : loadings.posteriors().sizesOf(SmallMatrix.identity(width));
        SmallMatrix toUnit = SmallMatrix.diagonal(width, c -> 1 / sizes[c]);
        List<Signal> signals = Vectors.each(
                width,
                c -> seen.get(c)
                        .with(seen.get(c).theta() * sizes[c], seen.get(c).pcaCos2()));
        Estimate atUnitSize = loadings.changed(own -> own.combined(toUnit, new double[width]));
        return new Solved(
                new Sides<>(atUnitSize, both.get(variables.other())).ledBy(variables),
                Vectors.of(signals, Signal::theta),
                Sides.of(side -> Vectors.ones(width)),
                Math.min(width, solved),
                model.rank(),
                new Solution.Background(used, noise, Optional.of(Sketch.of(model)), true),
                pca,
                // The law speaks of the whitened matrix's PCA, and plain PCA lacks all that lies outside its span.
                changed.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(1),
                Optional.of(signals).filter(any -> problem.isGiven()),
                ending(iteration, hasUnknownSigns));
    }

    /** The survey has resolved only the outliers, and further triplets come from the subspace. */
    private Triplets leading(int count) {
        if (count <= model.top().size()) {
            return outliers.triplets().first(count);
        }
        Decomposer decomposer = problem.decomposer();
        TruncatedSvd svd =
                whitened.map(Whitened::svd).orElseGet(() -> decomposer.rough(problem.plain(), problem.view()));
        return decomposer.reaching(svd.space(), count).triplets();
    }

    private Signal signal(int component, Strength faint, double pcaValue) {
        boolean isSolved = component < solved;
        double theta = isSolved ? model.thetas().get(component) : faint.theta();
        Optional<Spike> top = model.top().stream().skip(component).findFirst();
        Sides<Double> cos2 = top.map(own -> own.outlier().masses().map(mass -> mass * (1 - mixing.lost(component))))
                .orElse(faint.cos2());
        return new Signal(isSolved, theta, pcaValue, cos2, mixing.isNotable(component));
    }

    private Ending ending(Iteration iteration, boolean hasUnknownSigns) {
        Status status = iteration.status();
        boolean fits = isPlausible && status != Status.STOPPED_EARLY && status != Status.DIVERGED;
        String source = problem.assumptions().law().isPresent() ? "given" : "learned from the spectrum";
        String reason =
                "The noise's law was " + source + ", and the matrix " + (fits ? "passed" : "failed") + " its tests.";
        List<Decision> earlier =
                whitened.map(found -> found.learned().decisions()).orElse(List.of());
        List<Decision> all = Vectors.joined(earlier, List.of(new Decision("steps", iteration.steps() > 0, reason)));
        Set<Remark> remarks = hasUnknownSigns ? Set.of(Remark.UNKNOWN_SIGNS) : Set.of();
        Grounds grounds = fits ? Grounds.PREDICTED : Grounds.DOUBTFUL;
        return new Ending(status, iteration.accuracies(), kind, grounds, remarks, all);
    }
}
