package org.oamp.numerics.quadrature;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Root finding to the precision of a double. */
public final class Roots {
    private static final BrentSolver SOLVER = new BrentSolver(Math.ulp(1.0), Double.MIN_NORMAL, 0);

    private Roots() {}

    /** A root of a continuous function that changes sign between the two ends. */
    public static double between(double low, double high, DoubleUnaryOperator function) {
        return SOLVER.findRoot(function, low, high);
    }
}
