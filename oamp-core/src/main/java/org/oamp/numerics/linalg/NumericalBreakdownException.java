package org.oamp.numerics.linalg;

/** A computation that rounding or overflow has ruined. The solver catches it, and falls back on an earlier estimate. */
public final class NumericalBreakdownException extends ArithmeticException {
    private static final long serialVersionUID = 1;

    public NumericalBreakdownException(String message) {
        super(message);
    }
}
