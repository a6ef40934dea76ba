package org.oamp.paper.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Ensembles;
import org.oamp.theory.Response;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

class SimulatorTest {
    private static final int DRAWS = 1_500;

    /** Two samples of one law are further apart than this once in ten thousand times. */
    private static final double KOLMOGOROV_SMIRNOV_LIMIT = 2.23 * Math.sqrt(2.0 / DRAWS);

    /** The sizes are tiny, so that a simulator that was right only in the limit would fail. */
    @ParameterizedTest
    @CsvSource({"mu3, 8, 14", "mp, 12, 7", "mu4, 9, 9"})
    void trialsHaveTheDistributionOfMatricesThatAreBuilt(String noise, int rows, int columns) {
        Ensemble model = Ensembles.of(noise, (double) rows / columns, 1.2, "three-point", "gaussian");
        Simulator simulator = new Simulator(model, columns);
        List<double[]> lazy = IntStream.range(0, DRAWS)
                .mapToObj(simulator::draw)
                .map(trial -> statistics(trial.matrix(), trial.signals()))
                .toList();
        try (Workers workers = new Workers(1)) {
            List<double[]> built = IntStream.range(DRAWS, 2 * DRAWS)
                    .mapToObj(seed -> build(model, rows, columns, seed, workers))
                    .map(instance -> statistics(
                            Decomposition.of(instance.matrix()),
                            instance.signals().map(table -> Vectors.of(table.length, i -> table[i][0]))))
                    .toList();
            for (int statistic = 0; statistic < lazy.get(0).length; statistic++) {
                assertThat(distance(sorted(lazy, statistic), sorted(built, statistic)))
                        .as("statistic %d", statistic)
                        .isLessThan(KOLMOGOROV_SMIRNOV_LIMIT);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 8", "8, 5"})
    void aDecompositionAppliesFunctionsOfItsMatrix(int rows, int columns) {
        try (Workers workers = new Workers(1)) {
            Ensemble model = Ensembles.of("mu2", (double) rows / columns, 1, "gaussian");
            double[][] y = build(model, rows, columns, 0, workers).matrix();
            double[] f = Vectors.of(rows, Math::sin);
            double[] g = Vectors.of(columns, Math::cos);
            Response response = new Response(x -> x + 2, x -> 3);
            Sides<double[]> actual = Decomposition.of(y).apply(new Sides<>(response, response), new Sides<>(f, g));

            double[] yg = times(y, g);
            double[] ytf = transposeTimes(y, f);
            assertThat(actual.u())
                    .containsExactly(Vectors.plus(Vectors.plus(times(y, ytf), 2, f), 3, yg), within(1e-10));
            assertThat(actual.v())
                    .containsExactly(Vectors.plus(Vectors.plus(transposeTimes(y, yg), 2, g), 3, ytf), within(1e-10));
        }
    }

    private static Instance build(Ensemble model, int rows, int columns, int seed, Workers workers) {
        return Instance.draw(rows, columns, model.law(), List.of(model.theta()), model.priors(), seed, workers);
    }

    /** The spectrum, the top vectors, and an iteration whose entrywise steps cross between the bases. */
    private static double[] statistics(Decomposition matrix, Sides<double[]> signals) {
        Sides<Double> top =
                matrix.vectors(List.of(0)).with(signals, (block, signal) -> Vectors.cosine(block.vector(0), signal));
        double[] u = signals.u();
        double[] v = signals.v();
        for (int step = 0; step < 2; step++) {
            v = Arrays.stream(matrix.product(Side.V, u)).map(Math::atan).toArray();
            u = Arrays.stream(matrix.product(Side.U, v))
                    .map(x -> x * Math.abs(x))
                    .toArray();
        }
        return new double[] {
            matrix.eigenvalue(0),
            matrix.eigenvalue(matrix.rank() / 2),
            matrix.eigenvalue(matrix.rank() - 1),
            Math.abs(top.u()),
            Math.abs(top.v()),
            top.u() * top.v(),
            Vectors.cosine(u, signals.u()),
            Vectors.cosine(v, signals.v()),
            u[0],
            Vectors.rootMeanSquare(v)
        };
    }

    private static double[] sorted(List<double[]> draws, int statistic) {
        return draws.stream().mapToDouble(draw -> draw[statistic]).sorted().toArray();
    }

    /** The largest gap between the distribution functions of two sorted samples with no ties. */
    private static double distance(double[] one, double[] other) {
        return IntStream.range(0, DRAWS)
                        .map(i -> Math.abs(i + Arrays.binarySearch(other, one[i]) + 1))
                        .max()
                        .orElseThrow()
                / (double) DRAWS;
    }

    private static double[] times(double[][] y, double[] x) {
        return Vectors.of(y.length, i -> Block.dot(y[i], x));
    }

    private static double[] transposeTimes(double[][] y, double[] x) {
        return Vectors.sum(i -> x[i], List.of(y));
    }
}
