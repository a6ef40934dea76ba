package org.oamp.solver.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

/** The steps of expectation-maximisation for a mixture of Gaussians, on rows that each carry round noise of their own level. */
@SuppressWarnings("ArrayRecordComponent")
record Deconvolution(Block rows, double[] levels) {
    /**
     * Each covariance is drawn toward the pooled one as if by this many rows for each dimension. That is about what it takes
     * to estimate one, so a small cluster cannot overfit.
     */
    private static final double PULL = 3;

    /** In units of the noise. A cluster is never a point, so no row is moved all the way onto one. */
    static final double LEAST_VARIANCE = 0.02;

    private static final double LEAST_ROWS = 1e-9;

    /** Without its own row a covariance keeps at least this share of its volume. */
    private static final double LEAST_LEFT = 0.1;

    /** The rows that a cluster holds, their mean, and the covariance of their signals. */
    private record Held(double rows, double[] mean, SmallMatrix covariance) {}

    int size() {
        return levels.length;
    }

    /** Each cluster's share of each row. */
    double[][] shares(List<Ellipsoid> clusters) {
        if (clusters.size() == 1) {
            return new double[][] {Vectors.ones(size())};
        }
        double[][] shares = logDensities(clusters);
        Ellipsoid.normalize(shares);
        return shares;
    }

    double[][] logDensities(List<Ellipsoid> clusters) {
        Stream<Block> found = clusters.stream().map(own -> own.distancesAndLogDensities(rows, levels));
        return found.map(both -> both.vector(1)).toArray(double[][]::new);
    }

    /** The clusters that hold these shares of the rows. */
    List<Ellipsoid> clusters(double[][] shares, boolean pulled) {
        List<Held> all = Arrays.stream(shares).map(this::moments).toList();
        SmallMatrix pooled = SmallMatrix.sum(all, own -> own.covariance.times(own.rows / size()));
        double pull = pulled ? PULL * rows.width() : 0;
        return Vectors.each(all, own -> {
            SmallMatrix covariance = own.covariance.plus(pull / (own.rows + pull), pooled.minus(own.covariance));
            return Ellipsoid.of(own.rows / size(), own.mean, covariance, LEAST_VARIANCE);
        });
    }

    /**
     * Each row's log-likelihood had it been left out of the clusters' moments, by the Sherman-Morrison formula. Clusters that overlap
     * trade rows to fit chance, and the more so in more dimensions, so there a row is charged for nearly all of itself in each.
     */
    double[] leftOutLikelihoods(List<Ellipsoid> clusters) {
        double[][] shares = shares(clusters);
        List<double[]> logs = new ArrayList<>();
        for (int c = 0; c < shares.length; c++) {
            Ellipsoid cluster = clusters.get(c);
            Block found = cluster.distancesAndLogDensities(rows, levels);
            // A row that is alone in its cluster would otherwise leave nothing of it.
            double held = Math.max(1.5, cluster.weight() * size());

            double[] log = found.vector(1);
            for (int i = 0; i < log.length; i++) {
                double charged = 1 - (1 - shares[c][i]) / rows.width();
                double inMean = charged / held, inSpread = charged / (held + PULL * rows.width());
                double distance = found.get(i, 0);

                double left = Math.max(LEAST_LEFT, 1 - inSpread * distance);
                double farther = distance * (1 - inSpread) / (left * (1 - inMean) * (1 - inMean));
                log[i] += Math.log(1 - inMean) + (distance - farther - Math.log(left) - rows.width() * inSpread) / 2;
            }
            logs.add(log);
        }
        return Ellipsoid.normalize(logs.toArray(double[][]::new));
    }

    /** A row that is noisier than most counts for less. */
    private Held moments(double[] shares) {
        double[] weights = weights(shares);
        double total = LEAST_ROWS + Vectors.total(weights);
        double[] roots = roots(weights, total);
        double[] mean = new double[rows.width()];
        Block apart = Block.zero(size(), mean.length);
        for (int a = 0; a < mean.length; a++) {
            mean[a] = Block.dot(weights, rows.vector(a)) / total;
            centre(rows.vector(a), mean[a], roots, apart.vector(a));
        }
        SmallMatrix covariance = apart.inner(apart).plusIdentity(-Block.dot(weights, levels) / total);
        return new Held(LEAST_ROWS + Vectors.total(shares), mean, covariance);
    }

    // Each loop over the rows has a method of its own, or the compiler would spend long on all that lies around it.

    private double[] weights(double[] shares) {
        double[] weights = new double[shares.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = levels[i] > 1 ? shares[i] / levels[i] : shares[i];
        }
        return weights;
    }

    private static double[] roots(double[] weights, double total) {
        double[] roots = new double[weights.length];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Math.sqrt(weights[i] / total);
        }
        return roots;
    }

    private static void centre(double[] values, double mean, double[] factors, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = (values[i] - mean) * factors[i];
        }
    }
}
