package org.oamp.api;

/**
 * A value that a prior takes with positive probability.
 *
 * @param value finite
 * @param weight finite and not negative, in the same units as the integral of the prior's density
 */
public record Atom(double value, double weight) {
    /** Refuses what is not finite, and negative weights. */
    public Atom {
        if (!Double.isFinite(value) || !Double.isFinite(weight) || weight < 0) {
            throw new IllegalArgumentException(
                    "an atom needs a finite value and a weight in [0, inf), got " + value + " and " + weight);
        }
    }
}
