package org.oamp.solver.prior;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;

/**
 * A mixture of Gaussians, fitted to rows that each carry round noise of their own variance. Clusters are held on their own
 * axes, so a row's noise only adds to their eigenvalues.
 */
final class Bag {
    private static final int MOST_CLUSTERS = 10;
    private static final int ROWS_PER_CLUSTER = 25;
    private static final int STEPS = 10;

    /** Each covariance is drawn toward the pooled one as if by this many rows, so that a small cluster cannot overfit. */
    private static final double PULL = 30;

    /** In units of the noise. A cluster is never a point, so no row is moved all the way onto one. */
    private static final double LEAST_VARIANCE = 0.05;

    private static final double NEGLIGIBLE_SHARE = 1e-4;

    private final int width;
    private final Shape[] shapes;

    /** A cluster, with its axes one after another. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Shape(Cluster cluster, double logWeight, double[] mean, double[] axes, double[] variances) {
        static Shape of(Cluster cluster) {
            int width = cluster.mean().columns();
            SymmetricEigen eigen = SymmetricEigen.of(width, cluster.covariance()::get);
            double[] mean = new double[width];
            double[] variances = new double[width];
            double[] axes = new double[width * width];
            Arrays.setAll(mean, a -> cluster.mean().get(0, a));
            Arrays.setAll(variances, a -> Math.max(LEAST_VARIANCE, eigen.value(a)));
            Arrays.setAll(axes, at -> eigen.vectors().get(at % width, at / width));
            return new Shape(cluster, Math.log(cluster.weight()), mean, axes, variances);
        }

        Cluster floored() {
            int width = mean.length;
            SmallMatrix rows = SmallMatrix.of(width, width, (a, b) -> axes[a * width + b] * Math.sqrt(variances[a]));
            return new Cluster(
                    cluster.weight(), cluster.mean(), rows.transpose().times(rows));
        }

        /** Writes the row's coordinates on the axes, and returns its log-density but for a constant. */
        double place(double[] row, double noise, double[] coordinates) {
            int width = mean.length;
            double distance = 0;
            double volume = 1;
            for (int a = 0; a < width; a++) {
                double sum = 0;
                for (int b = 0; b < width; b++) {
                    sum += axes[a * width + b] * (row[b] - mean[b]);
                }
                coordinates[a] = sum;
                distance += sum * sum / (variances[a] + noise);
                volume *= variances[a] + noise;
            }
            return logWeight - (distance + Math.log(volume)) / 2;
        }

        /** Adds this share of the posterior's first two moments, taken about the row itself. */
        void addMoments(double[] coordinates, double noise, double share, double[] moves, double[] squares) {
            int width = mean.length;
            for (int a = 0; a < width; a++) {
                coordinates[width + a] = noise / (variances[a] + noise);
            }
            for (int b = 0; b < width; b++) {
                double move = 0;
                double variance = 0;
                for (int a = 0; a < width; a++) {
                    double pulled = axes[a * width + b] * coordinates[width + a];
                    move -= pulled * coordinates[a];
                    variance += pulled * axes[a * width + b] * variances[a];
                }
                moves[b] += share * move;
                squares[b] += share * (move * move + variance);
            }
        }
    }

    /** One thread's way through the rows. */
    final class Reader {
        private final double[][] coordinates = new double[shapes.length][2 * width];
        private final double[] shares = new double[shapes.length];

        /** Adds how far the posterior mean lies from a row, and the posterior's mean square distance from it. */
        void addMoments(double[] row, double noise, double[] moves, double[] squares) {
            double[] found = shares(row, noise);
            for (int c = 0; c < shapes.length; c++) {
                if (found[c] > NEGLIGIBLE_SHARE) {
                    shapes[c].addMoments(coordinates[c], noise, found[c], moves, squares);
                }
            }
        }

        private double[] shares(double[] row, double noise) {
            double peak = Double.NEGATIVE_INFINITY;
            for (int c = 0; c < shapes.length; c++) {
                shares[c] = shapes[c].place(row, noise, coordinates[c]);
                peak = shares[c] > peak ? shares[c] : peak;
            }
            double total = 0;
            for (int c = 0; c < shapes.length; c++) {
                shares[c] = shares[c] < peak - 12 ? 0 : Math.exp(shares[c] - peak);
                total += shares[c];
            }
            for (int c = 0; c < shapes.length; c++) {
                shares[c] /= total;
            }
            return shares;
        }
    }

    private Bag(Mixture mixture) {
        width = mixture.width();
        shapes = mixture.clusters().stream().map(Shape::of).toArray(Shape[]::new);
    }

    /** Whether so many rows can pay for more than one cluster. */
    static boolean isAffordable(int rows) {
        return rows >= 2 * ROWS_PER_CLUSTER;
    }

    /** Expectation-maximisation from k-means++ seeds, with the noise taken off each cluster's scatter. */
    static Bag fit(double[][] rows, double[] noises, RandomGenerator random) {
        int count = Math.max(2, Math.min(MOST_CLUSTERS, rows.length / ROWS_PER_CLUSTER));
        double[][] shares = seeded(rows, count, random);
        for (int step = 1; ; step++) {
            Bag bag = new Bag(
                    ClusterSums.mixture(rows, noises, shares, count, PULL).withRoomBetween());
            if (step == STEPS) {
                return bag;
            }
            Reader reader = bag.new Reader();
            for (int i = 0; i < rows.length; i++) {
                System.arraycopy(reader.shares(rows[i], noises[i]), 0, shares[i], 0, count);
            }
        }
    }

    Stream<Cluster> clusters() {
        return Arrays.stream(shapes).map(Shape::floored);
    }

    /** Each row goes wholly to its nearest seed. */
    private static double[][] seeded(double[][] rows, int count, RandomGenerator random) {
        double[] distances = new double[rows.length];
        int[] nearest = new int[rows.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        for (int c = 0, seed = random.nextInt(rows.length); c < count; c++) {
            double total = 0;
            for (int i = 0; i < rows.length; i++) {
                double distance = squaredDistance(rows[i], rows[seed]);
                if (distance < distances[i]) {
                    distances[i] = distance;
                    nearest[i] = c;
                }
                total += distances[i];
            }
            double drawn = random.nextDouble() * total;
            for (seed = 0; seed < rows.length - 1 && drawn >= distances[seed]; seed++) {
                drawn -= distances[seed];
            }
        }
        double[][] shares = new double[rows.length][count];
        for (int i = 0; i < rows.length; i++) {
            shares[i][nearest[i]] = 1;
        }
        return shares;
    }

    private static double squaredDistance(double[] one, double[] other) {
        double sum = 0;
        for (int a = 0; a < one.length; a++) {
            sum += (one[a] - other[a]) * (one[a] - other[a]);
        }
        return sum;
    }
}
