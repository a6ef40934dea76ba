package org.oamp.solver.prior;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.prior.Monomials.Membership;
import org.oamp.solver.prior.Monomials.Moments;

/** Fits a mixture of Gaussians to rows that carry Gaussian noise of known covariance, by expectation-maximisation. */
final class Deconvolution {
    /** A cluster with fewer rows than this is left where it is. */
    private static final double LEAST_ROWS = 1e-9;

    private final List<Sample> samples;
    private final List<Monomials> monomials;
    private final int rows;

    /** The likelihood is that of the mixture before its last step. */
    record Result(List<Cluster> clusters, double logLikelihood) {}

    Deconvolution(List<Sample> samples) {
        this.samples = samples;
        monomials = samples.stream()
                .map(sample -> new Monomials(sample.observations()))
                .toList();
        rows = samples.stream().mapToInt(Sample::rows).sum();
    }

    int rows() {
        return rows;
    }

    int dimension() {
        return samples.get(0).observations().width();
    }

    Result improve(List<Cluster> start, int steps) {
        Result result = new Result(start, Double.NEGATIVE_INFINITY);
        for (int step = 0; step < steps; step++) {
            result = step(result.clusters);
        }
        return result;
    }

    private Result step(List<Cluster> clusters) {
        Moments[] signals = new Moments[clusters.size()];
        double logLikelihood = 0;
        for (int s = 0; s < samples.size(); s++) {
            SmallMatrix noise = samples.get(s).noise();
            List<Cluster.Noisy> noisy =
                    clusters.stream().map(cluster -> cluster.in(noise)).toList();
            Membership membership = monomials.get(s).membership(noisy);
            logLikelihood += membership.logLikelihood();
            List<Moments> observed = monomials.get(s).moments(membership);
            for (int c = 0; c < signals.length; c++) {
                Moments signal = denoised(observed.get(c), noisy.get(c));
                signals[c] = s == 0 ? signal : pooled(signals[c], signal);
            }
        }
        return new Result(
                IntStream.range(0, signals.length)
                        .mapToObj(c -> signals[c].rows() < LEAST_ROWS
                                ? new Cluster(
                                        LEAST_ROWS / rows,
                                        clusters.get(c).mean(),
                                        clusters.get(c).covariance())
                                : new Cluster(signals[c].rows() / rows, signals[c].mean(), signals[c].covariance()))
                        .toList(),
                logLikelihood);
    }

    /** The expected moments of the signals behind a cluster's noisy rows. */
    private static Moments denoised(Moments observed, Cluster.Noisy cluster) {
        SmallMatrix gain = cluster.gain();
        return new Moments(
                observed.rows(),
                cluster.mean().plus(observed.mean().minus(cluster.mean()).times(gain)),
                gain.transpose().times(observed.covariance()).times(gain).plus(cluster.remaining()));
    }

    private static Moments pooled(Moments one, Moments other) {
        double share = other.rows() / (one.rows() + other.rows());
        SmallMatrix distance = other.mean().minus(one.mean());
        return new Moments(
                one.rows() + other.rows(),
                one.mean().plus(share, distance),
                one.covariance()
                        .times(1 - share)
                        .plus(share, other.covariance())
                        .plus(share * (1 - share), distance.transpose().times(distance)));
    }
}
