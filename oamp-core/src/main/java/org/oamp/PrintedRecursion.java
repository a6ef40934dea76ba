package org.oamp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.common.Algorithm;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Status;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Settings;
import org.oamp.paper.methods.Observed;
import org.oamp.paper.methods.OptimalOamp;
import org.oamp.paper.methods.Origin;
import org.oamp.paper.methods.SpectralEstimates;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.solver.Problem;
import org.oamp.solver.Solution;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.SideModel;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Sides;

/** The paper's recursion on a user's matrix. The solver supplies only the noise scale and the yardstick. */
final class PrintedRecursion {
    /** It has no test of convergence, and the paper's figures stop here. */
    static final int DEFAULT_STEPS = 10;

    private PrintedRecursion() {}

    static Solution from(Solution start, Settings settings, Problem problem) {
        Optional<FittedModel> fitted =
                start.model().filter(model -> !model.top().isEmpty());
        if (fitted.isEmpty()) {
            return start;
        }
        Ensemble model = givenModel(settings, problem);
        Decomposition matrix =
                decompose(problem.operator(), Math.sqrt(fitted.get().noise().scale()));
        Observed observed = new Observed(model, matrix, Sides.of(side -> new double[matrix.length(side)]));
        Origin origin = Origin.of(SpectralEstimates.usable(model));

        OptimalOamp oamp = new OptimalOamp(model, origin, problem.method().iterations() + 1, Algorithm.PRINTED);
        List<Sides<double[]>> means = new ArrayList<>();
        oamp.run(observed, origin.iterates(observed, problem.method().signs()), means::add);

        int steps = means.size() - 1;
        List<Sides<Double>> cos2 = oamp.predictions().subList(0, steps + 1);
        double sign =
                model.hidesGlobalSign() ? signToward(start, means.get(steps).u()) : 1;
        Sides<Estimate> estimates = Sides.of(side -> estimate(
                Vectors.scaled(sign, means.get(steps).get(side)),
                1 - cos2.get(steps).get(side),
                problem.sides().get(side)));
        Status status = steps < problem.method().iterations() ? Status.DIVERGED : Status.LIMIT_REACHED;
        Solution.Ending was = start.verdict();
        Solution.Ending ending = new Solution.Ending(
                status,
                Vectors.each(cos2, step -> step.map(List::of)),
                was.engine(),
                was.accuracy(),
                was.remarks(),
                was.decisions());
        Sides<Estimate> own = estimates.ledBy(problem.matrix().samples());
        Block loadings = own.v().means().scaled(c -> start.signals().get(c).theta());
        Solution.Scoring scoring = new Solution.Scoring(
                own.u().priors(),
                loadings,
                own.u().linear().means(),
                SmallMatrix.identity(1),
                start.basis().leaks(),
                new double[] {loadings.norm(0)});
        return new Solution(estimates, start.signals(), List.of(1.0), start.pca(), scoring, start.background(), ending);
    }

    private static Ensemble givenModel(Settings settings, Problem problem) {
        Ensemble model = Ensemble.of(
                problem.assumptions().law().orElseThrow(),
                (double) problem.operator().rows() / problem.operator().columns(),
                problem.assumptions().thetas().get(0),
                problem.sides().map(side -> side.given().orElseThrow().prior()));
        if (model.outliers().isEmpty()) {
            throw new InvalidInputException("the printed recursion takes theta as given, and theta "
                    + settings.model().thetas().get(0)
                    + " makes no outlier to start from; give a larger one, or use the default algorithm");
        }
        if (SpectralEstimates.signsAreHidden(model)) {
            throw new InvalidInputException(
                    "under two Gaussian priors the printed recursion is 0/0; use the default algorithm");
        }
        return model;
    }

    private static Decomposition decompose(Operator operator, double noiseScale) {
        Block rows = operator.inDoublePrecision()
                .transposeTimes(Block.of(operator.rows(), operator.rows(), (i, j) -> i == j ? 1 / noiseScale : 0));
        return Decomposition.of(
                IntStream.range(0, operator.rows()).mapToObj(rows::vector).toArray(double[][]::new));
    }

    /** Where the priors leave the sign open, the solver's convention settles it, as for the other algorithms. */
    private static double signToward(Solution start, double[] u) {
        double agreement =
                Block.dot(u, start.estimates().u().posteriors().means().vector(0));
        return agreement * start.signs().get(0) < 0 ? -1 : 1;
    }

    private static Estimate estimate(double[] means, double mmse, SideModel side) {
        Block signal = side.channel().asSignals(new Block(means.length, means));
        Posteriors own = Posteriors.uncorrelated(signal, Block.of(means.length, 1, (i, only) -> mmse));
        return new Estimate(own, own, List.of(side.priorFor(List.of())));
    }
}
