package org.oamp.solver;

import java.util.List;
import org.oamp.common.Progress;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.iterate.DenoisingStage;
import org.oamp.solver.iterate.DenoisingStage.Belief;
import org.oamp.solver.iterate.Drift;
import org.oamp.solver.iterate.FilteredSteps;
import org.oamp.solver.iterate.Iteration;
import org.oamp.solver.iterate.LinearStage;
import org.oamp.solver.noise.FittedModel;
import org.oamp.solver.noise.Survey;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Message;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.Residual;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.solver.start.Mixing;
import org.oamp.solver.start.Outliers;
import org.oamp.solver.start.SpectralStart;
import org.oamp.solver.start.Unmixing;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One spectrum's model and outliers, and the iterations that start from them. */
final class Analysis {
    private static final Logger LOG = LoggerFactory.getLogger(Analysis.class);

    private final Problem problem;
    private final SpectralEngine engine;
    private final FittedModel model;
    private final Mixing mixing;
    private final Outliers outliers;

    /**
     * One iteration, from start to end.
     *
     * @param hasUnknownSigns whether an inner outlier was left out of the start
     * @param rotationOpen whether nothing but the spectrum has told the components from each other
     */
    record Run(Iteration history, boolean hasUnknownSigns, boolean rotationOpen) {}

    Analysis(Problem problem, SpectralEngine engine) {
        this.problem = problem;
        this.engine = engine;
        FittedModel surveyed = Survey.run(engine, problem.operator().rows(), problem.assumptions())
                .startingAtLeast(problem.assumptions().thetas().subList(0, problem.startable()));
        mixing = Mixing.of(surveyed, problem.operator().rows());
        // The inner outliers of mixed components are mixed by another rotation, which only the iteration can find.
        model = surveyed.disowningInnerOutliersOf(mixing::isNotable);
        outliers = Outliers.of(model, nodes -> Outliers.singularVectors(nodes, engine, problem.operator()));
    }

    FittedModel model() {
        return model;
    }

    Mixing mixing() {
        return mixing;
    }

    Triplets leading(int count) {
        List<Node> nodes = engine.spectrum().nodes().stream().limit(count).toList();
        return triplets(nodes, outliers.vectorsOf(nodes, engine, problem.operator()));
    }

    /** What the outliers above the bulk leave. */
    Residual residual() {
        int count = model.top().size();
        return problem.whole().without(triplets(outliers.nodes(), outliers.vectors()), 0, count);
    }

    Evenness evenness() {
        return Evenness.of(problem.sides(), model.noise().bulk(), outliers);
    }

    /**
     * Iterates on a model with at least one component.
     *
     * @throws NumericalBreakdownException if even the start breaks down
     */
    Run iterate(int limit, Progress progress) {
        Problem posed = problem;
        SpectralStart start = start(posed);
        FilteredSteps iteration = iteration(posed, start);
        // Independent components would take a joint mixture exponentially many clusters. Spare ones could not help
        // them.
        if (problem.learnsAPrior()
                && model.thetas().size() > 1
                && model.thetas().size() <= model.rank()) {
            Problem independent = problem.withIndependentComponents();
            SpectralStart unmixed = start(independent);
            FilteredSteps rival = iteration(independent, unmixed);
            LOG.debug(
                    "Evidence for joint priors {}, and for independent ones {}",
                    iteration.evidence(),
                    rival.evidence());
            if (rival.evidence() > iteration.evidence()) {
                posed = independent;
                start = unmixed;
                iteration = rival;
            }
        }
        return new Run(
                Iteration.run(iteration.start(), iteration, limit, progress),
                start.hasUnknownSigns(),
                SideModel.leaveRotationOpen(posed.sides()));
    }

    SpectralStart start(Problem posed) {
        return SpectralStart.of(
                Unmixing.of(outliers, mixing, posed.sides()),
                model.thetas().size(),
                posed.sides(),
                posed.method().signs());
    }

    /** The best estimates that are linear in these messages. */
    Sides<Estimate> shrunk(Sides<Message> messages) {
        return problem.sides()
                .with(
                        messages,
                        (side, message) -> DenoisingStage.shrinking(
                                        side.channel(), model.thetas().size())
                                .run(message))
                .map(Belief::estimate);
    }

    private static Triplets triplets(List<Node> nodes, Sides<Block> vectors) {
        return new Triplets(
                nodes.stream().mapToDouble(node -> Math.sqrt(node.value())).toArray(), vectors);
    }

    private FilteredSteps iteration(Problem posed, SpectralStart start) {
        LinearStage linear = new LinearStage(
                engine.filtering(start.outliers().vectors().u(), model.noise().bulk()),
                model,
                start.outliers(),
                SideModel.leaveRotationOpen(posed.sides()));
        Sides<DenoisingStage> denoising = posed.sides()
                .map(side -> DenoisingStage.under(
                        side.prior(), side.channel(), model.thetas().size()));
        return new FilteredSteps(linear, denoising, Drift.of(model, posed.learns()), start);
    }
}
