package org.oamp.denoiser;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;

/**
 * Fits a mixture of Gaussians to rows that carry Gaussian noise of known covariance, by expectation-maximisation.
 *
 * <p>A cluster's log-density is linear in a row's monomials of degree up to two, and its update needs only their weighted
 * sums. Both are therefore block products, which run on the kernel.
 */
final class Deconvolution {
    /** Keeps a cluster that has lost all its rows from dividing by zero. */
    private static final double LEAST_ROWS = 1e-9;

    private final int dimension;
    private final SmallMatrix noise;
    private final Block monomials;

    /** The likelihood is that of the mixture before its last step. */
    record Result(List<Cluster> clusters, double logLikelihood) {}

    /** @param shares for each cluster, the probability that each row came from it */
    record Membership(Block shares, double logLikelihood) {}

    Deconvolution(Block observations, SmallMatrix noise) {
        this.noise = noise;
        dimension = observations.width();
        Block padded = Block.of(observations.length(), 1, (i, j) -> 1).append(observations);
        Block products = Block.zero(padded.length(), 0);
        for (int a = 0; a <= dimension; a++) {
            double[] factor = padded.vector(a);
            products = products.append(Block.of(padded.length(), a + 1, (i, b) -> factor[i] * padded.get(i, b)));
        }
        monomials = products;
    }

    int rows() {
        return monomials.length();
    }

    int dimension() {
        return dimension;
    }

    Result improve(List<Cluster> start, int steps) {
        Result result = new Result(start, Double.NEGATIVE_INFINITY);
        for (int step = 0; step < steps; step++) {
            List<Cluster> clusters = result.clusters;
            Membership membership = membership(clusters);
            SmallMatrix sums = monomials.inner(membership.shares);
            result = new Result(
                    IntStream.range(0, clusters.size())
                            .mapToObj(c -> update(clusters.get(c), sums, c))
                            .toList(),
                    membership.logLikelihood);
        }
        return result;
    }

    Membership membership(List<Cluster> clusters) {
        List<double[]> forms = clusters.stream().map(this::logDensity).toList();
        Block shares = monomials.times(SmallMatrix.of(monomials.width(), forms.size(), (m, c) -> forms.get(c)[m]));
        double logLikelihood = 0;
        for (int i = 0; i < rows(); i++) {
            double peak = shares.get(i, 0);
            for (int c = 1; c < shares.width(); c++) {
                peak = Math.max(peak, shares.get(i, c));
            }
            double total = 0;
            for (int c = 0; c < shares.width(); c++) {
                shares.vector(c)[i] = Math.exp(shares.get(i, c) - peak);
                total += shares.get(i, c);
            }
            for (int c = 0; c < shares.width(); c++) {
                shares.vector(c)[i] /= total;
            }
            logLikelihood += peak + Math.log(total);
        }
        return new Membership(shares, logLikelihood);
    }

    /** The coefficient of each monomial in the logarithm of a cluster's weight times its noisy density. */
    private double[] logDensity(Cluster cluster) {
        SmallMatrix whitener = cluster.covariance().plus(noise).whitener();
        SmallMatrix precision = whitener.transpose().times(whitener);
        SmallMatrix linear = cluster.mean().times(precision);
        double[] form = new double[monomials.width()];
        form[0] = Math.log(cluster.weight()) - linear.dot(cluster.mean()) / 2 - dimension * Math.log(2 * Math.PI) / 2;
        for (int a = 0; a < dimension; a++) {
            form[0] += Math.log(whitener.get(a, a));
            form[monomial(a + 1, 0)] = linear.get(0, a);
            for (int b = 0; b <= a; b++) {
                form[monomial(a + 1, b + 1)] = -precision.get(a, b) / (a == b ? 2 : 1);
            }
        }
        return form;
    }

    private Cluster update(Cluster cluster, SmallMatrix sums, int c) {
        double rows = sums.get(0, c);
        if (rows < LEAST_ROWS) {
            return new Cluster(LEAST_ROWS / rows(), cluster.mean(), cluster.covariance());
        }
        SmallMatrix centre = SmallMatrix.of(1, dimension, (i, a) -> sums.get(monomial(a + 1, 0), c) / rows);
        SmallMatrix scatter = SmallMatrix.of(
                dimension,
                dimension,
                (a, b) -> sums.get(monomial(a + 1, b + 1), c) / rows - centre.get(0, a) * centre.get(0, b));
        SmallMatrix gain = cluster.gain(noise);
        return new Cluster(
                rows / rows(),
                cluster.mean().plus(centre.minus(cluster.mean()).times(gain)),
                gain.transpose().times(scatter).times(gain).plus(cluster.posteriorCovariance(noise)));
    }

    /** The place of the product of coordinates a and b, where coordinate 0 is the constant. */
    private static int monomial(int a, int b) {
        int larger = Math.max(a, b);
        return larger * (larger + 1) / 2 + Math.min(a, b);
    }
}
