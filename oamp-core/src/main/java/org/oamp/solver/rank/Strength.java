package org.oamp.solver.rank;

import org.oamp.theory.Sides;

/**
 * What a singular value says of its signal in even noise (Benaych-Georges and Nadakuditi 2012, section 3.1).
 *
 * @param cos2 between each of its vectors and the signal's
 */
public record Strength(double theta, Sides<Double> cos2) {
    /** Of a component beyond the rank of the matrix. */
    public static final Strength NONE = new Strength(0, new Sides<>(0.0, 0.0));

    /** No vector is trusted beyond this, which keeps precisions finite. */
    public static final double LEAST_ERROR = 1e-12;

    /** A value that is in the bulk is read as one just above it, so that its vectors are shrunk hard and not lost. */
    private static final double WEAKEST = 1.05;

    public static Strength of(double singularValue, NoiseProfile noise) {
        return of(singularValue, noise, new Sides<>(1.0, 1.0), 1);
    }

    /** Of a value that is known to be noise, however far above the edge of even noise it lies. */
    public static Strength inBulk(double singularValue, NoiseProfile noise) {
        return of(singularValue, noise, new Sides<>(1.0, 1.0), 0);
    }

    static Strength of(double singularValue, NoiseProfile noise, Sides<Double> inflations, double most) {
        double square = singularValue * singularValue;
        Sides<Double> shares = noise.freedom()
                .with(inflations, (free, inflation) -> inflation * noise.variance() * (free + 1) / square);
        double product = shares.u() * shares.v();
        double rest = 1 - shares.u() - shares.v();
        double root = rest > 2 * Math.sqrt(product) ? (rest + Math.sqrt(rest * rest - 4 * product)) / 2 : 0;
        double signal = Math.max(Math.min(most, root), WEAKEST * Math.sqrt(product));
        if (signal == 0) {
            return NONE;
        }
        // One above the bulk. Inside it, this keeps the order of the values.
        double observed = (signal + shares.u()) * (signal + shares.v()) / signal;
        Sides<Double> cos2 = shares.map(share -> (signal * signal - product) / (signal * (signal + share)));
        return new Strength(singularValue * Math.sqrt(signal / observed), cos2);
    }

    /** The singular value that brings the triplet nearest to its signal. */
    public double shrunk() {
        return theta * Math.sqrt(cos2.u() * cos2.v());
    }
}
