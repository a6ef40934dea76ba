package org.oamp.solver.prior;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.SmallMatrix;

/** A mixture of Gaussians as a prior. */
public record Mixture(List<Cluster> clusters) implements RowPrior {
    /** It takes a row about three and a half deviations from every cluster to overcome these odds. */
    private static final double STRANGERS = 0.03;

    /** Independent standard normal components, under which denoising only shrinks. */
    public static Mixture standard(int width) {
        return new Mixture(List.of(new Cluster(1, SmallMatrix.zero(1, width), SmallMatrix.identity(width))));
    }

    /**
     * This mixture with a broad cluster of small weight. Tight groups would otherwise claim a row that plainly lies between
     * them, or beyond.
     */
    public Mixture withRoomBetween() {
        SmallMatrix mean = SmallMatrix.zero(1, width());
        SmallMatrix covariance = SmallMatrix.zero(width(), width());
        for (Cluster cluster : clusters) {
            mean = mean.plus(cluster.weight(), cluster.mean());
        }
        for (Cluster cluster : clusters) {
            SmallMatrix distance = cluster.mean().minus(mean);
            covariance = covariance.plus(
                    cluster.weight(),
                    cluster.covariance().plus(distance.transpose().times(distance)));
        }
        Stream<Cluster> known = clusters.stream()
                .map(cluster -> new Cluster((1 - STRANGERS) * cluster.weight(), cluster.mean(), cluster.covariance()));
        return clusters.size() == 1
                ? this
                : new Mixture(Stream.concat(known, Stream.of(new Cluster(STRANGERS, mean, covariance.times(2))))
                        .toList());
    }

    /** The law of some combinations of the components, one for each column of weights. */
    Mixture combined(SmallMatrix weights) {
        return new Mixture(clusters.stream()
                .map(cluster -> new Cluster(
                        cluster.weight(),
                        cluster.mean().times(weights),
                        weights.transpose().times(cluster.covariance()).times(weights)))
                .toList());
    }

    /** The law of one such combination, in which any components beyond these are standard normal. */
    Mixture marginal(SmallMatrix weights, int column) {
        double rest = IntStream.range(width(), weights.rows())
                .mapToDouble(a -> Math.pow(weights.get(a, column), 2))
                .sum();
        return new Mixture(combined(SmallMatrix.of(width(), 1, (a, only) -> weights.get(a, column))).clusters.stream()
                .map(own ->
                        new Cluster(own.weight(), own.mean(), own.covariance().plusIdentity(rest)))
                .toList());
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
    public Posteriors posterior(SmallMatrix row, SmallMatrix noise) {
        return MixturePosteriors.of(this, row, noise);
    }

    @Override
    public double blurredDensity(int component, double value, double variance) {
        return clusters.stream()
                .mapToDouble(cluster -> {
                    double total = cluster.covariance().get(component, component) + variance;
                    return cluster.weight()
                            * Math.exp(-Math.pow(value - cluster.mean().get(0, component), 2) / (2 * total))
                            / Math.sqrt(2 * Math.PI * total);
                })
                .sum();
    }
}
