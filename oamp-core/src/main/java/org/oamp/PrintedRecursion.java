package org.oamp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.common.Signs;
import org.oamp.common.Status;
import org.oamp.denoiser.Posteriors;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;
import org.oamp.matrix.Operator;
import org.oamp.model.FittedModel;
import org.oamp.research.Accuracy;
import org.oamp.research.SpikedModel;
import org.oamp.research.Start;
import org.oamp.research.Trajectory;
import org.oamp.solver.Estimate;
import org.oamp.solver.Problem;
import org.oamp.solver.SideModel;
import org.oamp.solver.Solution;
import org.oamp.solver.Solver;
import org.oamp.theory.Sides;

/** The paper's recursion on a user's matrix. The solver supplies only the noise scale and the yardstick. */
final class PrintedRecursion {
    /** It has no test of convergence, and the paper's figures stop here. */
    static final int DEFAULT_STEPS = 10;

    private PrintedRecursion() {}

    static Solution run(Settings settings, Problem problem, boolean transposed) {
        Solution start = Solver.combineOutliers(problem, settings.progress());
        Optional<FittedModel> fitted =
                start.model().filter(model -> !model.top().isEmpty());
        if (fitted.isEmpty()) {
            return start;
        }
        Operator operator = problem.operator();
        double scale = Math.sqrt(fitted.get().noise().scale());
        Block rows = operator.inDoublePrecision()
                .transposeTimes(Block.of(operator.rows(), operator.rows(), (i, j) -> i == j ? 1 / scale : 0));
        Sides<String> priors = settings.priors().swappedIf(transposed).map(Optional::orElseThrow);
        SpikedModel model = SpikedModel.of(
                settings.noise().orElseThrow(),
                (double) operator.rows() / operator.columns(),
                problem.assumptions().thetas().get(0),
                priors.u(),
                priors.v());
        Start origin = settings.signs() == Signs.MOMENTS ? Start.spectralByMoments() : Start.spectralByLikelihood();
        int steps = Math.max(1, problem.iterations());
        Trajectory path = model.observe(IntStream.range(0, operator.rows())
                        .mapToObj(rows::vector)
                        .toArray(double[][]::new))
                .run(origin, model.optimalSteps(origin, steps));
        List<Accuracy> predicted = model.optimalAccuracy(origin, steps);
        Sides<Estimate> estimates = new Sides<>(
                estimate(
                        path.estimateU(steps),
                        predicted.get(steps).mmseU(),
                        problem.sides().u()),
                estimate(
                        path.estimateV(steps),
                        predicted.get(steps).mmseV(),
                        problem.sides().v()));
        if (!estimates.both().stream()
                .allMatch(estimate -> estimate.posteriors().means().isFinite())) {
            return start.withEstimates(start.estimates(), List.of(), Status.DIVERGED);
        }
        return start.withEstimates(
                estimates,
                predicted.stream()
                        .map(step -> new Sides<>(List.of(1 - step.mmseU()), List.of(1 - step.mmseV())))
                        .toList(),
                Status.LIMIT_REACHED);
    }

    private static Estimate estimate(double[] means, double mmse, SideModel side) {
        Block signal = side.channel().asSignals(new Block(means.length, means));
        return new Estimate(
                new Posteriors(signal, Block.of(means.length, 1, (i, only) -> mmse), SmallMatrix.row(mmse)),
                List.of(side.prior().newDenoiser().priorFor(List.of())));
    }
}
