package org.oamp.theory;

import java.util.List;

/** The limits of the average product of two responses' outputs, from which the general state evolution is made (Theorem 1). */
public final class ResponseProducts {
    private final Ensemble ensemble;
    private final Side side;
    private final List<Outlier> outliers;

    public ResponseProducts(Ensemble ensemble, Side side) {
        this.ensemble = ensemble;
        this.side = side;
        outliers = ensemble.outliers();
    }

    /** When both are applied to the signals: an integral over nu1, nu2 and nu3. */
    public double onSignals(Response one, Response other) {
        return ensemble.average(side, x -> offOutliers(x, one, other))
                + outliers.stream()
                        .mapToDouble(outlier -> output(outlier, one) * output(outlier, other))
                        .sum();
    }

    /** When both are applied to vectors that are independent of the matrix, with these covariances on each side. */
    public double onNoise(Response one, Response other, Sides<Double> covariances) {
        return ensemble.average(
                side,
                x -> covariances.get(side) * one.ownWeight(x) * other.ownWeight(x)
                        + covariances.get(side.other()) * one.crossWeight(x) * other.crossWeight(x));
    }

    private double offOutliers(double x, Response one, Response other) {
        if (x == 0) {
            return one.ownWeight(0) * other.ownWeight(0) / ensemble.nullPrecision();
        }
        SignalPrecision k = ensemble.precision(x).ledBy(side);
        double own = other.ownWeight(x);
        double cross = other.crossWeight(x);
        return (one.ownWeight(x) * (k.vv() * own - k.uv() * cross)
                        + one.crossWeight(x) * (k.uu() * cross - k.uv() * own))
                / k.determinant();
    }

    private double output(Outlier outlier, Response response) {
        return response.ownWeight(outlier.eigenvalue()) * outlier.cosine(side)
                + response.crossWeight(outlier.eigenvalue())
                        * outlier.cosine(side.other())
                        * Math.sqrt(ensemble.lengthRatio(side));
    }
}
