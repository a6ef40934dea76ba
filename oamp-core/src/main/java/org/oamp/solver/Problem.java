package org.oamp.solver;

import java.util.Optional;
import org.oamp.common.Engine;
import org.oamp.distribution.SignalPrior;
import org.oamp.matrix.Operator;
import org.oamp.model.Assumptions;
import org.oamp.theory.Sides;

/**
 * One job for the solver, in the operator's orientation and units.
 *
 * @param priors the given ones; an empty one is learned
 * @param engine not {@code AUTO}
 * @param iterations the most linear steps to take
 */
public record Problem(
        Operator operator,
        Assumptions assumptions,
        Sides<Optional<SignalPrior>> priors,
        Engine engine,
        int iterations,
        long seed) {}
