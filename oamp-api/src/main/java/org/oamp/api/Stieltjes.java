package org.oamp.api;

/**
 * The Stieltjes transform S(z) = &int; d&mu;(t) / (z - t) just below the real line, at z = x - i0.
 *
 * @param real the principal value, which is &pi; times the Hilbert transform
 * @param imaginary &pi; times the density at x, so zero off the support
 */
public record Stieltjes(double real, double imaginary) {}
