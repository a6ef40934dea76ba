package org.oamp.laws;

import org.oamp.api.Interval;
import org.oamp.api.Stieltjes;

/** The algebra shared by laws whose Stieltjes transform solves a quadratic equation. */
final class SquareRootEdges {
    private SquareRootEdges() {}

    /**
     * The transform 2 / (linear + sqrt((z - low)(z - high))) at z = x - i0. Written as a reciprocal, it does not cancel
     * far from the bulk.
     */
    static Stieltjes stieltjes(double linear, double x, Interval bulk) {
        double product = (x - bulk.low()) * (x - bulk.high());
        double root = Math.sqrt(Math.abs(product));
        if (product >= 0) {
            // The branch that grows like z is negative below the bulk.
            return new Stieltjes(2 / (x <= bulk.low() ? linear - root : linear + root), 0);
        }
        double normSquared = linear * linear - product;
        return new Stieltjes(2 * linear / normSquared, 2 * root / normSquared);
    }
}
