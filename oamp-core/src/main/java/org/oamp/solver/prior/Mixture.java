package org.oamp.solver.prior;

import java.util.List;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

/** A mixture of Gaussians as a prior. */
public record Mixture(List<Cluster> clusters) implements RowPrior {
    /** It takes a row about three and a half deviations from every cluster to overcome these odds. */
    private static final double STRANGERS = 0.03;

    /** Independent standard normal components, under which denoising only shrinks. */
    public static Mixture standard(int width) {
        return new Mixture(List.of(new Cluster(1, SmallMatrix.zero(1, width), SmallMatrix.identity(width))));
    }

    /** This mixture with a broad cluster of small weight, since tight groups would claim a row that lies between them or beyond. */
    public Mixture withBroadCluster() {
        SmallMatrix mean = SmallMatrix.sum(clusters, own -> own.mean().times(own.weight()));
        SmallMatrix covariance = SmallMatrix.sum(clusters, own -> {
            SmallMatrix distance = own.mean().minus(mean);
            return own.covariance().plus(distance.transpose().times(distance)).times(own.weight());
        });
        List<Cluster> known = Vectors.each(
                clusters, own -> new Cluster((1 - STRANGERS) * own.weight(), own.mean(), own.covariance()));
        Cluster broad = new Cluster(STRANGERS, mean, covariance.times(2));
        return clusters.size() == 1 ? this : new Mixture(Vectors.joined(known, List.of(broad)));
    }

    /** The law of some combinations of the components, one for each column of weights, each with some more variance. */
    Mixture combined(SmallMatrix weights, double more) {
        return new Mixture(Vectors.each(clusters, own -> {
            SmallMatrix covariance = own.covariance.combined(weights).plusIdentity(more);
            return new Cluster(own.weight, own.mean.times(weights), covariance);
        }));
    }

    /** The law of one such combination, in which any components beyond these are standard normal. */
    Mixture marginal(SmallMatrix weights, int column) {
        double rest = Vectors.total(weights.rows(), a -> a < width() ? 0 : Math.pow(weights.get(a, column), 2));
        return combined(SmallMatrix.of(width(), 1, (a, only) -> weights.get(a, column)), rest);
    }

    @Override
    public int width() {
        return clusters.get(0).mean().columns();
    }

    @Override
    public Posteriors posteriors(Sample sample) {
        return MixturePosteriors.of(this, sample);
    }

    @Override
    public double blurredDensity(int component, double value, double variance) {
        return Vectors.total(Vectors.of(clusters, own -> {
            double total = own.covariance().get(component, component) + variance;
            double distance = value - own.mean().get(0, component);
            return own.weight() * Math.exp(-distance * distance / (2 * total)) / Math.sqrt(2 * Math.PI * total);
        }));
    }

    /**
     * One Gaussian of a mixture.
     *
     * @param mean a single row
     * @param covariance which may be singular
     */
    public record Cluster(double weight, SmallMatrix mean, SmallMatrix covariance) {}
}
