package org.oamp.solver.prior;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Mixture.Cluster;

/**
 * A cluster on its own axes, in units where the noise is round. A row's noise then only adds to the variances.
 *
 * @param axes one in each column, from the longest down
 */
@SuppressWarnings("ArrayRecordComponent")
record Ellipsoid(double weight, double[] mean, SmallMatrix axes, double[] variances) {
    /** A row that is this far behind its likeliest cluster, in log-density, has a share below 1e-5. */
    private static final double NEGLIGIBLE = 12;

    static Ellipsoid of(double weight, double[] mean, SmallMatrix covariance, double leastVariance) {
        int width = mean.length;
        SymmetricEigen eigen = SymmetricEigen.of(width, covariance::get);
        double[] variances = Vectors.of(width, a -> Math.max(leastVariance, eigen.value(a)));
        return new Ellipsoid(weight, mean, SmallMatrix.of(width, width, eigen.vectors()::get), variances);
    }

    Ellipsoid resized(double newWeight, double factor) {
        return new Ellipsoid(newWeight, mean, axes, Vectors.map(variances, own -> own * factor));
    }

    Cluster cluster() {
        SmallMatrix onAxes = SmallMatrix.diagonal(mean.length, a -> variances[a]);
        return new Cluster(weight, SmallMatrix.row(mean), onAxes.combined(axes.transpose()));
    }

    /** Where some rows lie on the axes. */
    Block coordinates(Block rows) {
        Block along = rows.times(axes);
        SmallMatrix centre = SmallMatrix.row(mean).times(axes);
        for (int a = 0; a < mean.length; a++) {
            shift(along.vector(a), centre.get(0, a));
        }
        return along;
    }

    /** Each row's squared Mahalanobis distance, and the logarithm of its density times the weight, but for a constant. */
    Block distancesAndLogDensities(Block rows, double[] levels) {
        Block along = coordinates(rows);
        double[] distances = new double[levels.length];
        double[] logs = Vectors.ones(levels.length);
        double logWeight = Math.log(weight);
        for (int a = 0; a < mean.length; a++) {
            addAxis(along.vector(a), variances[a], levels, distances, logs);
            logWeight -= Math.log(variances[a] + 1) / 2;
        }
        toLogDensities(logs, distances, logWeight);
        return new Block(levels.length, distances, logs);
    }

    /** Turns each cluster's log-densities into its shares of the rows, and returns each row's log-likelihood. */
    static double[] normalize(double[][] logs) {
        double[] likelihoods = new double[logs[0].length];
        for (int i = 0; i < likelihoods.length; i++) {
            double peak = Double.NEGATIVE_INFINITY;
            for (double[] log : logs) {
                peak = log[i] > peak ? log[i] : peak;
            }
            double total = 0;
            for (double[] log : logs) {
                log[i] = log[i] < peak - NEGLIGIBLE ? 0 : Math.exp(log[i] - peak);
                total += log[i];
            }
            for (double[] log : logs) {
                log[i] /= total;
            }
            likelihoods[i] = peak + Math.log(total);
        }
        return likelihoods;
    }

    private static void toLogDensities(double[] volumes, double[] distances, double logWeight) {
        for (int i = 0; i < volumes.length; i++) {
            volumes[i] = logWeight - (distances[i] + Math.log(volumes[i])) / 2;
        }
    }

    private static void shift(double[] values, double centre) {
        for (int i = 0; i < values.length; i++) {
            values[i] -= centre;
        }
    }

    /** The volumes are relative to that at a level of one, which keeps their product in range. */
    private static void addAxis(
            double[] along, double variance, double[] levels, double[] distances, double[] volumes) {
        double perVolume = 1 / (variance + 1);
        for (int i = 0; i < along.length; i++) {
            double total = variance + levels[i];
            distances[i] += along[i] * along[i] / total;
            volumes[i] *= total * perVolume;
        }
    }
}
