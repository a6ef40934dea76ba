package org.oamp.solver;

import java.util.stream.IntStream;
import org.oamp.common.Engine;
import org.oamp.common.Signs;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.numerics.kernel.Workers;
import org.oamp.solver.even.Residual;
import org.oamp.solver.noise.Assumptions;
import org.oamp.solver.prior.SideModel;
import org.oamp.theory.Sides;

/**
 * One job for the solver, in the operator's orientation and units.
 *
 * @param matrix the operator's cells, to be treated in other ways
 */
public record Problem(
        Operator operator, Reweighable matrix, Assumptions assumptions, Sides<SideModel> sides, Method method) {
    /**
     * How to solve it.
     *
     * @param iterations the most linear steps to take
     * @param mayIterate whether a model that is wholly learned may be iterated on
     * @param mayClip whether heavy tails may be cut
     * @param mustWeigh whether to even out the noise even where that changes little
     */
    public record Method(
            Signs signs,
            Engine engine,
            int iterations,
            boolean mayIterate,
            boolean mayClip,
            boolean mustWeigh,
            long seed,
            Workers workers) {}

    public Problem {
        sides.u().energies().requireShape("the rows' energies", operator.rows(), 1);
        sides.v().energies().requireShape("the columns' energies", operator.columns(), 1);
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
                operator,
                matrix,
                assumptions,
                sides.map(side -> new SideModel(side.prior().independent(), side.channel(), side.energies())),
                method);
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
        return Residual.of(energies(), matrix.averaged());
    }
}
