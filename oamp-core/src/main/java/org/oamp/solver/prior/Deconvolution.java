package org.oamp.solver.prior;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Softmax;
import org.oamp.numerics.linalg.Vectors;

/**
 * The steps of expectation-maximisation for a mixture of Gaussians, on rows that each carry round noise of their own level.
 *
 * @param terms what each row adds to a cluster's moments, so that one product gives them all
 */
@SuppressWarnings("ArrayRecordComponent")
record Deconvolution(Block rows, double[] levels, Block terms) {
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

    /** A row that is noisier than most counts for less. Its terms are one, and its weight times 1, its level, x and the lower triangle of x x'. */
    static Deconvolution of(Block rows, double[] levels) {
        double[] weights = Vectors.map(levels, level -> 1 / Math.max(1, level));
        Block weighted = rows.rowsScaled(weights);
        Block terms = new Block(levels.length, Vectors.ones(levels.length), weights, Vectors.products(weights, levels))
                .append(weighted);
        for (int a = 0; a < rows.width(); a++) {
            terms = terms.append(weighted.slice(0, a + 1).rowsScaled(rows.vector(a)));
        }
        return new Deconvolution(rows, levels, terms);
    }

    int size() {
        return levels.length;
    }

    /** The clusters that hold these shares of the rows. */
    List<Ellipsoid> clusters(double[][] shares, boolean pulled) {
        Block sums = Block.of(terms.inner(new Block(size(), shares)));
        List<Held> all = Vectors.each(shares.length, c -> moments(sums.vector(c)));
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
        List<Block> all = Ellipsoid.distancesAndLogDensities(clusters, rows, levels);
        double[][] shares =
                Softmax.shares(all.stream().map(own -> own.vector(1).clone()).toArray(double[][]::new));
        for (int c = 0; c < shares.length; c++) {
            Block found = all.get(c);
            // A row that is alone in its cluster would otherwise leave nothing of it.
            double held = Math.max(1.5, clusters.get(c).weight() * size());
            double[] log = found.vector(1);
            for (int i = 0; i < log.length; i++) {
                double charged = 1 - (1 - shares[c][i]) / rows.width();
                double inMean = charged / held, inSpread = charged / (held + PULL * rows.width());
                double distance = found.get(i, 0);
                double left = Math.max(LEAST_LEFT, 1 - inSpread * distance);
                double farther = distance * (1 - inSpread) / (left * (1 - inMean) * (1 - inMean));
                log[i] += (distance - farther + Math.log((1 - inMean) * (1 - inMean) / left) - rows.width() * inSpread)
                        / 2;
            }
        }
        return Softmax.logSums(all.stream().map(own -> own.vector(1)).toArray(double[][]::new));
    }

    private Held moments(double[] sums) {
        int width = rows.width();
        double total = LEAST_ROWS + sums[1];
        double[] mean = Vectors.of(width, a -> sums[3 + a] / total);
        SmallMatrix.Entry second =
                (a, b) -> sums[3 + width + Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b)] / total;
        SmallMatrix covariance = SmallMatrix.of(width, width, (a, b) -> second.at(a, b) - mean[a] * mean[b]);
        return new Held(LEAST_ROWS + sums[0], mean, covariance.plusIdentity(-sums[2] / total));
    }
}
