package org.oamp.solver.start;

import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.FittedModel;
import org.oamp.theory.Outlier;
import org.oamp.theory.SignalPrecision;

/**
 * How far components of nearly equal strength are rotated into each other.
 *
 * <p>One signal's coordinate on another's outlier has the variance that its precision there allows, which grows without bound
 * as their strengths meet.
 *
 * @param shares the squared sine of the angle between each pair
 */
public record Mixing(SmallMatrix shares) {
    /** A component that shares more than this with its neighbours is not told apart from them. */
    static final double NOTABLE = 0.03;

    /** Equal strengths give a random rotation. */
    private static final double LARGEST_SHARE = 0.5;

    public static Mixing of(FittedModel model, int rows) {
        int detected = model.top().size();
        return new Mixing(SmallMatrix.of(detected, detected, (own, other) -> {
            Outlier outlier = model.top().get(own).outlier();
            SignalPrecision precision =
                    model.noise().precisionOffBulk(model.thetas().get(other), outlier.eigenvalue());
            double share = precision.vv() / precision.determinant() / (rows * outlier.massU());
            return own == other ? 0 : Math.min(LARGEST_SHARE, share);
        }));
    }

    public boolean isNotable(int component) {
        return lost(component) > NOTABLE;
    }

    /** The share of a component that belongs to others. */
    public double lost(int component) {
        int count = shares.rows();
        return component >= count ? 0 : Math.min(1 - 1.0 / count, Vectors.total(count, c -> shares.get(component, c)));
    }
}
