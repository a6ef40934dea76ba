package org.oamp.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.oamp.common.Engine;
import org.oamp.common.Signs;
import org.oamp.common.Use;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.noise.Assumptions;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.prior.SidePrior;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.Residual;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.whiten.NoiseParts;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * One job for the solver, in the operator's orientation and units.
 *
 * @param matrix the operator's cells, to be treated in other ways
 */
public record Problem(
        Reweighable.View view, Reweighable matrix, Assumptions assumptions, Sides<SideModel> sides, Procedure method) {
    /**
     * How to solve it.
     *
     * @param iterations the most linear steps to take
     * @param steps whether to take any
     */
    public record Procedure(
            Signs signs, Engine engine, int iterations, Use steps, NoiseParts noiseParts, long seed, Workers workers) {}

    public Problem {
        sides.u().energies().requireShape("the rows' energies", view.operator().rows(), 1);
        sides.v()
                .energies()
                .requireShape("the columns' energies", view.operator().columns(), 1);
    }

    public Operator operator() {
        return view.operator();
    }

    /** Whether any part of the model is learned. */
    boolean learns() {
        return assumptions.law().isEmpty() || learnsAPrior();
    }

    /** Whether the user has said anything of the model but its rank. */
    boolean isTold() {
        return assumptions.law().isPresent()
                || !assumptions.thetas().isEmpty()
                || sides.both().stream()
                        .anyMatch(side ->
                                !side.prior().isLearned() || side.channel().measuredComponents() > 0);
    }

    Problem withIndependentComponents() {
        return new Problem(
                view,
                matrix,
                assumptions,
                sides.map(side -> new SideModel(side.prior().independent(), side.channel(), side.energies())),
                method);
    }

    /** This problem on a whitened matrix. */
    Problem on(TruncatedSvd svd) {
        return new Problem(
                svd.view(),
                matrix,
                assumptions,
                Sides.of(side -> {
                    double[] energies = svd.view().energies().get(side);
                    return new SideModel(
                            sides.get(side).prior(),
                            sides.get(side).channel().withGains(svd.gains().get(side)),
                            new Block(energies.length, energies));
                }),
                method);
    }

    /** This problem with its priors learned. */
    Problem untold() {
        return new Problem(
                view,
                matrix,
                assumptions,
                sides.map(side ->
                        new SideModel(SidePrior.of(Optional.empty(), method.workers), side.channel(), side.energies())),
                method);
    }

    Decomposer decomposer() {
        return new Decomposer(matrix, assumptions.rank(), method.engine, method.seed);
    }

    /** Runs a task for each side, side by side. It must take no product with the matrix, which needs the same threads. */
    <T> Sides<T> onBothSides(Function<Side, T> task) {
        List<T> both = method.workers.map(2, side -> task.apply(side == 0 ? Side.U : Side.V));
        return new Sides<>(both.get(0), both.get(1));
    }

    boolean learnsAPrior() {
        return sides.u().prior().isLearned() || sides.v().prior().isLearned();
    }

    /** How many of the first components can be started without an outlier. Their strengths must be given. */
    int startable() {
        return (int) IntStream.range(0, assumptions.thetas().size())
                .takeWhile(c -> sides.u().informs(c) || sides.v().informs(c))
                .count();
    }

    Sides<double[]> gains() {
        return sides.map(side -> side.channel().gains());
    }

    Sides<double[]> energies() {
        return sides.map(side -> side.energies().vector(0));
    }

    /** The prepared matrix, before any component is taken out. */
    Residual whole() {
        return Residual.of(energies(), matrix.design());
    }
}
