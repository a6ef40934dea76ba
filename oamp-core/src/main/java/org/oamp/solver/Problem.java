package org.oamp.solver;

import java.util.stream.IntStream;
import org.oamp.common.Engine;
import org.oamp.common.Signs;
import org.oamp.data.Operator;
import org.oamp.solver.noise.Assumptions;
import org.oamp.solver.prior.SideModel;
import org.oamp.theory.Sides;

/**
 * One job for the solver, in the operator's orientation and units.
 *
 * @param engine not {@code AUTO}
 * @param iterations the most linear steps to take
 */
public record Problem(
        Operator operator,
        Assumptions assumptions,
        Sides<SideModel> sides,
        Signs signs,
        Engine engine,
        int iterations,
        long seed) {
    public Problem {
        sides.u().energies().requireShape("the rows' energies", operator.rows(), 1);
        sides.v().energies().requireShape("the columns' energies", operator.columns(), 1);
    }

    /** Whether any part of the model is learned. */
    boolean learns() {
        return assumptions.law().isEmpty() || learnsAPrior();
    }

    Problem withIndependentComponents() {
        return new Problem(
                operator,
                assumptions,
                sides.map(side -> new SideModel(side.prior().independent(), side.channel(), side.energies())),
                signs,
                engine,
                iterations,
                seed);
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
}
