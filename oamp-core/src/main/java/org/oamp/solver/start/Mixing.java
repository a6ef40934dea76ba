package org.oamp.solver.start;

import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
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
    private static final double NOTABLE = 0.03;

    /** Equal strengths give a random rotation. */
    private static final double LARGEST_SHARE = 0.5;

    public static Mixing of(FittedModel model, int rows) {
        int detected = model.top().size();
        return new Mixing(SmallMatrix.of(detected, detected, (own, other) -> {
            Outlier outlier = model.top().get(own).outlier();
            SignalPrecision precision =
                    model.noise().precisionOffBulk(model.thetas().get(other), outlier.eigenvalue());
            return own == other
                    ? 0
                    : Math.min(LARGEST_SHARE, precision.vv() / precision.determinant() / (rows * outlier.massU()));
        }));
    }

    public boolean isNotable(int component) {
        return lost(component) > NOTABLE;
    }

    /**
     * The part that the noise causes. The rest comes from the signals not being quite orthogonal, which matters only if they are
     * defined by something more than being the principal axes.
     */
    public Mixing fromNoise(FittedModel model) {
        return new Mixing(SmallMatrix.of(
                shares.rows(),
                shares.rows(),
                (own, other) -> shares.get(own, other)
                        * Math.min(
                                1,
                                2
                                        * (1 - model.top().get(own).outlier().massU())
                                        / (1 + model.noise().aspectRatio()))));
    }

    /** The share of a component that belongs to others. */
    public double lost(int component) {
        return component >= shares.rows()
                ? 0
                : Math.min(
                        1 - 1.0 / shares.rows(),
                        IntStream.range(0, shares.rows())
                                .mapToDouble(other -> shares.get(component, other))
                                .sum());
    }

    /** The estimate with the doubt about its rotation added to its variances. */
    public Estimate widened(Estimate estimate) {
        Posteriors known = estimate.posteriors();
        int width = known.means().width();
        Block squares = Block.of(
                known.means().length(),
                width,
                (i, c) -> known.means().get(i, c) * known.means().get(i, c));
        SmallMatrix weights = SmallMatrix.of(
                width,
                width,
                (other, own) -> Math.max(own, other) < shares.rows() ? shares.get(own, other) / (1 - lost(own)) : 0);
        return new Estimate(
                new Posteriors(known.means(), known.variances().plus(squares.times(weights)), known.covariance()),
                estimate.linear(),
                estimate.priors());
    }
}
