package org.oamp.solver.prior;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/**
 * The products of up to two coordinates of each row.
 *
 * <p>A cluster's log-density is linear in these, and its update needs only their weighted sums. Both are therefore block
 * products, which run on the kernel.
 */
final class Monomials {
    /** A share below e^-25 of the largest is taken as zero, which saves most of the exponentials. */
    private static final double NEGLIGIBLE = -25;

    private final int dimension;
    private final Block products;

    /** For each cluster the probability that each row came from it, and the likelihood of all the rows. */
    record Membership(Block shares, double logLikelihood) {}

    /** The number of rows in a cluster, and their mean and their covariance about it. */
    record Moments(double rows, SmallMatrix mean, SmallMatrix covariance) {}

    Monomials(Block observations) {
        dimension = observations.width();
        Block padded = Block.of(observations.length(), 1, (i, j) -> 1).append(observations);
        Block all = Block.zero(padded.length(), 0);
        for (int a = 0; a <= dimension; a++) {
            double[] factor = padded.vector(a);
            all = all.append(Block.of(padded.length(), a + 1, (i, b) -> factor[i] * padded.get(i, b)));
        }
        products = all;
    }

    Membership membership(List<Cluster.Noisy> clusters) {
        List<double[]> forms = clusters.stream().map(this::logDensity).toList();
        Block shares = products.times(SmallMatrix.of(products.width(), forms.size(), (m, c) -> forms.get(c)[m]));
        double[] peaks = shares.vector(0).clone();
        double[] totals = new double[peaks.length];
        for (int c = 1; c < shares.width(); c++) {
            raise(peaks, shares.vector(c));
        }
        for (int c = 0; c < shares.width(); c++) {
            exponentiate(shares.vector(c), peaks, totals);
        }
        for (int c = 0; c < shares.width(); c++) {
            divide(shares.vector(c), totals);
        }
        return new Membership(shares, logLikelihood(peaks, totals));
    }

    List<Moments> moments(Membership membership) {
        SmallMatrix sums = products.inner(membership.shares);
        return IntStream.range(0, sums.columns())
                .mapToObj(c -> {
                    double rows = Math.max(sums.get(0, c), Double.MIN_NORMAL);
                    SmallMatrix mean = SmallMatrix.of(1, dimension, (i, a) -> sums.get(place(a + 1, 0), c) / rows);
                    return new Moments(
                            rows,
                            mean,
                            SmallMatrix.of(
                                    dimension,
                                    dimension,
                                    (a, b) ->
                                            sums.get(place(a + 1, b + 1), c) / rows - mean.get(0, a) * mean.get(0, b)));
                })
                .toList();
    }

    private static void raise(double[] peaks, double[] values) {
        for (int i = 0; i < peaks.length; i++) {
            peaks[i] = Math.max(peaks[i], values[i]);
        }
    }

    private static void exponentiate(double[] values, double[] peaks, double[] totals) {
        for (int i = 0; i < values.length; i++) {
            double exponent = values[i] - peaks[i];
            values[i] = exponent < NEGLIGIBLE ? 0 : exponent == 0 ? 1 : Math.exp(exponent);
            totals[i] += values[i];
        }
    }

    private static void divide(double[] values, double[] totals) {
        for (int i = 0; i < values.length; i++) {
            values[i] /= totals[i];
        }
    }

    /** Each total lies between one and the number of clusters, so many can share one logarithm. */
    private static double logLikelihood(double[] peaks, double[] totals) {
        double sum = 0;
        double product = 1;
        for (int i = 0; i < peaks.length; i++) {
            sum += peaks[i];
            product *= totals[i];
            if (product > 1e200) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }

    /** The coefficient of each monomial in the logarithm of a cluster's weight times its noisy density. */
    private double[] logDensity(Cluster.Noisy cluster) {
        SmallMatrix linear = cluster.mean().times(cluster.precision());
        double[] form = new double[products.width()];
        form[0] = cluster.logNormaliser() - linear.dot(cluster.mean()) / 2;
        for (int a = 0; a < dimension; a++) {
            form[place(a + 1, 0)] = linear.get(0, a);
            for (int b = 0; b <= a; b++) {
                form[place(a + 1, b + 1)] = -cluster.precision().get(a, b) / (a == b ? 2 : 1);
            }
        }
        return form;
    }

    /** The place of the product of coordinates a and b, where coordinate 0 is the constant. */
    private static int place(int a, int b) {
        int larger = Math.max(a, b);
        return larger * (larger + 1) / 2 + Math.min(a, b);
    }
}
