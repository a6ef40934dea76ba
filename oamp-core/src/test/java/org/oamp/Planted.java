package org.oamp;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.oamp.common.Axis;
import org.oamp.data.Entries;
import org.oamp.data.EntriesBuilder;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.paper.simulation.Instance;
import org.oamp.plugin.Plugins;
import org.oamp.theory.Sides;

/** Matrices with a known signal, for the tests of the whole method. */
@SuppressWarnings("exports") // Tests are compiled into the module, though they run on the class path.
public final class Planted {
    private static final Plugins PLUGINS = Plugins.installed();

    private Planted() {}

    public static Instance draw(
            int rows, int columns, String law, String uPrior, String vPrior, long seed, Double... thetas) {
        try (Workers workers = new Workers(2)) {
            return Instance.draw(
                    rows,
                    columns,
                    PLUGINS.law(law, (double) rows / columns),
                    List.of(thetas),
                    new Sides<>(uPrior, vPrior).map(PLUGINS::prior),
                    seed,
                    workers);
        }
    }

    public static double cos2U(Fit fit, Instance instance, int component) {
        return Instance.cos2(fit.u(), instance.signals().u(), component);
    }

    public static double cos2V(Fit fit, Instance instance, int component) {
        return Instance.cos2(fit.v(), instance.signals().v(), component);
    }

    public static double pcaCos2U(Fit fit, Instance instance, int component) {
        return Instance.cos2(fit.pcaU(), instance.signals().u(), component);
    }

    public static double[][] cells(int rows, int columns, SmallMatrix.Entry entry) {
        return Block.of(rows, columns, entry).toRows();
    }

    public static double[][] gaussian(int rows, int columns, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        return cells(rows, columns, (i, j) -> random.nextGaussian());
    }

    /** Unit noise in which each column is correlated with the last by this much. */
    public static double[][] autoregressive(int rows, int columns, double correlation, long seed) {
        double[][] noise = gaussian(rows, columns, seed);
        for (double[] row : noise) {
            for (int j = 1; j < columns; j++) {
                row[j] = correlation * row[j - 1] + Math.sqrt(1 - correlation * correlation) * row[j];
            }
        }
        return noise;
    }

    /** The number of unit exponential waits that fit into the mean. */
    public static int poisson(double mean, RandomGenerator random) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    public static double[][] mapped(double[][] matrix, DoubleUnaryOperator function) {
        return cells(matrix.length, matrix[0].length, (i, j) -> function.applyAsDouble(matrix[i][j]));
    }

    public static double[] column(double[][] matrix, int column) {
        return Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray();
    }

    public static Entries stored(double[][] matrix, boolean singlePrecision) {
        EntriesBuilder cells = new EntriesBuilder(matrix.length, matrix[0].length, Axis.ROWS, singlePrecision);
        Arrays.stream(matrix).forEach(cells::add);
        return cells.build();
    }
}
