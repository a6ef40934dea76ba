package org.oamp.paper.methods;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.solver.iterate.DenoisingStage;
import org.oamp.solver.iterate.DenoisingStage.Belief;
import org.oamp.solver.iterate.LinearStage;
import org.oamp.solver.law.Assumptions;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.prior.Message;
import org.oamp.solver.spectrum.Expansion;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.start.Outliers;
import org.oamp.theory.Ensemble;
import org.oamp.theory.ScalarChannel;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;

/**
 * The solver's two stages on a simulated matrix, with the model fitted as {@code denoise} fits a given one.
 *
 * <p>Every step is taken, and none is damped, so that step t can be set beside step t of state evolution.
 */
final class SolverSteps {
    private final Decomposition matrix;
    private final Side shorter;
    private final List<Double> eigenvalues;
    private final FittedModel model;
    private final Outliers outliers;
    private final Sides<DenoisingStage> denoising;

    SolverSteps(Observed observed) {
        Ensemble ensemble = observed.ensemble();
        matrix = observed.matrix();
        shorter = Side.shorter(matrix.length(Side.U), matrix.length(Side.V));
        eigenvalues =
                IntStream.range(0, matrix.rank()).mapToObj(matrix::eigenvalue).toList();
        List<Double> thetas = List.of(ensemble.theta());
        Assumptions given = new Assumptions(
                OptionalInt.of(1),
                Optional.of(ensemble.law()),
                OptionalDouble.of(1),
                thetas,
                true,
                OptionalInt.empty());
        Spectrum spectrum = Spectrum.exact(eigenvalues, matrix.length(shorter.other()));
        model = FittedModel.of(spectrum, matrix.rank(), given).startingAtLeast(thetas);
        outliers = Outliers.of(
                model,
                nodes ->
                        matrix.vectors(nodes.stream().map(Node::index).toList()).ledBy(shorter));
        denoising = observed.sideModels().ledBy(shorter).map(side -> DenoisingStage.under(side, 1));
    }

    void run(Origin origin, Sides<double[]> start, int steps, Consumer<Sides<double[]>> report) {
        LinearStage linear = new LinearStage(this::filter, model, outliers, false);
        Sides<Message> sent = start.with(origin.overlaps().map(StateEvolution::clip), SolverSteps::message)
                .ledBy(shorter);
        for (int step = 0; step <= steps; step++) {
            Sides<Belief> beliefs = denoising.with(sent, DenoisingStage::run);
            Sides<Block> means =
                    beliefs.map(belief -> belief.estimate().posteriors().means());
            report.accept(means.map(side -> side.vector(0)).ledBy(shorter));
            if (step < steps) {
                // The first replies to a guess are too faint to sign the inner outliers, so the estimates do.
                int signed = step == 0 && !origin.isSpectral()
                        ? outliers.spikes().size()
                        : model.top().size();
                sent = linear.run(beliefs.map(Belief::reply), sent, signsToward(means, signed), 0);
            }
        }
    }

    private static Message message(double[] iterate, double overlap) {
        return new Message(
                new Block(iterate.length, Vectors.scaled(ScalarChannel.field(overlap), iterate)),
                SmallMatrix.row(1 / (1 - overlap)));
    }

    private List<Double> signsToward(Sides<Block> means, int count) {
        Sides<SmallMatrix> along = outliers.vectors().with(means, Block::inner);
        return IntStream.range(0, count)
                .mapToObj(j -> along.with(outliers.coordinates(j), (seen, known) -> seen.get(j, 0) * known))
                .map(agreement -> agreement.u() + agreement.v() < 0 ? -1.0 : 1.0)
                .toList();
    }

    /** The dense engine's filter, on singular vectors that are never stored. */
    private Sides<Block> filter(
            Block u, Block v, DoubleFunction<SmallMatrix> filter, IntToDoubleFunction unusedTolerance) {
        Sides<double[]> along = matrix.coordinates(new Sides<>(u.vector(0), v.vector(0)).ledBy(shorter))
                .ledBy(shorter);
        Expansion input = new Expansion(
                eigenvalues,
                SmallMatrix.of(
                        matrix.rank(),
                        2,
                        (k, c) -> c == 0 ? along.u()[k] : Math.sqrt(matrix.eigenvalue(k)) * along.v()[k]));
        SmallMatrix output = input.filtered(filter);
        return new Sides<>(
                new Block(u.length(), matrix.combine(shorter, k -> output.get(k, 0))),
                new Block(
                        v.length(),
                        matrix.combine(shorter.other(), k -> Math.sqrt(matrix.eigenvalue(k)) * output.get(k, 1))));
    }
}
