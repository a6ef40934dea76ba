package org.oamp.solver.prior;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.SmallMatrix;

/** The weighted moments of the noisy rows of one cluster. A row that is noisier than most counts for less in them. */
final class ClusterSums {
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    /** Moments are taken about the first row, since a cluster can be tight and far from zero. */
    private final double[] origin;

    private final double[] sums;
    private final double[] products;
    private double rows;
    private double weight;
    private double noise;

    private ClusterSums(int width) {
        origin = new double[width];
        sums = new double[width];
        products = new double[width * width];
    }

    /** The mixture for these shares of each row, with each covariance drawn toward the pooled one as if by so many rows. */
    static Mixture mixture(double[][] rows, double[] noises, double[][] shares, int count, double pull) {
        int width = rows[0].length;
        List<ClusterSums> all =
                Stream.generate(() -> new ClusterSums(width)).limit(count).toList();
        double[] scratch = new double[width];
        for (int i = 0; i < rows.length; i++) {
            for (int c = 0; c < count; c++) {
                if (shares[i][c] > NEGLIGIBLE_SHARE) {
                    all.get(c).add(rows[i], noises[i], shares[i][c], scratch);
                }
            }
        }
        double total = all.stream().mapToDouble(cluster -> cluster.rows).sum();
        List<SmallMatrix> scatters = all.stream().map(ClusterSums::scatter).toList();
        SmallMatrix pooled =
                scatters.stream().reduce(SmallMatrix::plus).orElseThrow().times(1 / total);
        return new Mixture(IntStream.range(0, count)
                .mapToObj(c -> new Cluster(
                        Math.max(all.get(c).rows, NEGLIGIBLE_SHARE) / total,
                        SmallMatrix.of(
                                1,
                                width,
                                (only, a) -> all.get(c).origin[a] + all.get(c).offset(a)),
                        scatters.get(c).plus(pull, pooled).times(1 / (all.get(c).rows + pull))))
                .toList());
    }

    private void add(double[] row, double rowNoise, double share, double[] moved) {
        int width = row.length;
        if (rows == 0) {
            System.arraycopy(row, 0, origin, 0, width);
        }
        double counted = rowNoise > 1 ? share / rowNoise : share;
        rows += share;
        weight += counted;
        noise += counted * rowNoise;
        for (int a = 0; a < width; a++) {
            moved[a] = row[a] - origin[a];
            double weighted = counted * moved[a];
            sums[a] += weighted;
            for (int b = 0; b <= a; b++) {
                products[a * width + b] += weighted * moved[b];
            }
        }
    }

    private double offset(int a) {
        return rows == 0 ? 0 : sums[a] / weight;
    }

    /** The signals' covariance, times the rows. */
    private SmallMatrix scatter() {
        int width = sums.length;
        return SmallMatrix.of(
                width,
                width,
                (a, b) -> rows == 0
                        ? 0
                        : rows
                                * ((products[Math.max(a, b) * width + Math.min(a, b)] - (a == b ? noise : 0)) / weight
                                        - offset(a) * offset(b)));
    }
}
