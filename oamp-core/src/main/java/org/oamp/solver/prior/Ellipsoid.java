package org.oamp.solver.prior;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Softmax;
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
    static Ellipsoid of(double weight, double[] mean, SmallMatrix covariance, double leastVariance) {
        int width = mean.length;
        SymmetricEigen eigen = SymmetricEigen.of(width, covariance::get);
        double[] variances = Vectors.of(width, a -> Math.max(leastVariance, eigen.value(a)));
        return new Ellipsoid(weight, mean, SmallMatrix.of(width, width, eigen.vectors()::get), variances);
    }

    Ellipsoid resized(double newWeight, double factor) {
        return new Ellipsoid(newWeight, mean, axes, Vectors.map(variances, own -> own * factor));
    }

    Cluster cluster(double share) {
        SmallMatrix onAxes = SmallMatrix.diagonal(mean.length, a -> variances[a]);
        return new Cluster(share * weight, SmallMatrix.row(mean), onAxes.combined(axes.transpose()));
    }

    /** Where some rows lie along the longest axis. */
    double[] alongLongest(Block rows) {
        SmallMatrix longest = axes.firstColumns(1);
        double centre = SmallMatrix.row(mean).times(longest).get(0, 0);
        return Vectors.shifted(rows.times(longest).vector(0), -centre);
    }

    /** For each cluster, each row's squared Mahalanobis distance, and the logarithm of its density times the weight, but for a constant. */
    static List<Block> distancesAndLogDensities(List<Ellipsoid> clusters, Block rows, double[] levels) {
        Block scratch = Block.zero(rows.length(), rows.width());
        return Vectors.each(clusters, own -> own.distancesAndLogDensities(rows.times(own.axes, scratch), levels));
    }

    private Block distancesAndLogDensities(Block along, double[] levels) {
        SmallMatrix centre = SmallMatrix.row(mean).times(axes);
        double[] distances = new double[levels.length];
        double[] logs = Vectors.ones(levels.length);
        double logWeight = Math.log(weight);
        for (int a = 0; a < mean.length; a++) {
            addAxis(along.vector(a), centre.get(0, a), variances[a], levels, distances, logs);
            logWeight -= Math.log(variances[a] + 1) / 2;
        }
        toLogDensities(logs, distances, logWeight);
        return new Block(levels.length, distances, logs);
    }

    static double[][] logDensities(List<Ellipsoid> clusters, Block rows, double[] levels) {
        List<Block> both = distancesAndLogDensities(clusters, rows, levels);
        return both.stream().map(own -> own.vector(1)).toArray(double[][]::new);
    }

    /** Each cluster's share of each row. */
    static double[][] shares(List<Ellipsoid> clusters, Block rows, double[] levels) {
        return clusters.size() == 1
                ? new double[][] {Vectors.ones(levels.length)}
                : Softmax.shares(logDensities(clusters, rows, levels));
    }

    private static void toLogDensities(double[] volumes, double[] distances, double logWeight) {
        for (int i = 0; i < volumes.length; i++) {
            distances[i] /= volumes[i];
            volumes[i] = logWeight - (distances[i] + Math.log(volumes[i])) / 2;
        }
    }

    /** The volumes are relative to that at a level of one, which keeps them in range. The distances are times them, which saves dividing. */
    private static void addAxis(
            double[] along, double centre, double variance, double[] levels, double[] distances, double[] volumes) {
        double perVolume = 1 / (variance + 1);
        for (int i = 0; i < along.length; i++) {
            double total = (variance + levels[i]) * perVolume, apart = along[i] - centre;
            distances[i] = distances[i] * total + apart * apart * perVolume * volumes[i];
            volumes[i] *= total;
        }
    }
}
