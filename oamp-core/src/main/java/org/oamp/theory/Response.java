package org.oamp.theory;

import java.util.function.DoubleUnaryOperator;

/**
 * One side of a linear stage: own(Y Y') f + cross(Y Y') Y g for u, and its mirror image for v.
 *
 * @param own a function of the eigenvalue, whose value at zero weighs the null space
 * @param cross a function of the eigenvalue, asked for only where that is positive
 */
public record Response(DoubleUnaryOperator own, DoubleUnaryOperator cross) {
    public static final Response IDENTITY = new Response(eigenvalue -> 1, eigenvalue -> 0);

    public Response scaled(double onOwn, double onCross) {
        return new Response(x -> onOwn * own.applyAsDouble(x), x -> onCross * cross.applyAsDouble(x));
    }

    /** The weight of this side's coordinate on a singular triplet. */
    public double ownWeight(double eigenvalue) {
        return own.applyAsDouble(eigenvalue);
    }

    /** The weight of the other side's coordinate. */
    public double crossWeight(double eigenvalue) {
        return eigenvalue > 0 ? Math.sqrt(eigenvalue) * cross.applyAsDouble(eigenvalue) : 0;
    }
}
