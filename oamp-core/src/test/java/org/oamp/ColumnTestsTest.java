package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Significance;
import org.oamp.numerics.linalg.Block;

/** Columns with no loading keep the level, though they helped to make the scores. */
class ColumnTestsTest {
    @ParameterizedTest
    @CsvSource({
        "300, 1200, 0.25, 0, 0, 2",
        "1500, 600, 0.15, 0, 0, 2",
        "40, 2000, 0.8, 0, 0, 2",
        "300, 2000, 0.4, 0.8, 0, 2",
        "300, 1200, 0.4, 0, 0.3, 2",
        "300, 1200, 0.3, 0, 0, 8"
    })
    void theLevelHoldsAndTheSignalIsFound(
            int rows, int columns, double strength, double linkage, double gaps, int rank) {
        double[][] noise = Planted.autoregressive(rows, columns, linkage, rows);
        double[][] u = Planted.gaussian(rows, 2, 1);
        SplittableRandom random = new SplittableRandom(2);
        double[][] v = Planted.mapped(Planted.gaussian(columns, 2, 3), Math::signum);
        IntPredicate loads = j -> j % 6 == 0;
        double[][] all = Planted.cells(
                rows,
                columns,
                (i, j) -> random.nextDouble() < gaps
                        ? Double.NaN
                        : noise[i][j] + (loads.test(j) ? strength * Block.dot(u[i], v[j]) : 0));

        List<Significance> tests =
                Oamp.builder().rank(rank).build().denoise(Matrix.of(all)).columnTests();

        List<Significance> nulls = IntStream.range(0, columns)
                .filter(loads.negate())
                .mapToObj(tests::get)
                .toList();
        assertThat(Factored.below(0.05, nulls, Significance::p)).isBetween(0.025, 0.08);
        assertThat(Factored.below(0.005, nulls, Significance::p)).isLessThan(0.015);
        assertThat(Factored.below(
                        0.01,
                        IntStream.range(0, columns)
                                .filter(loads)
                                .mapToObj(tests::get)
                                .toList(),
                        Significance::p))
                .isGreaterThan(0.8);
    }

    @Test
    void rareCountsKeepTheLevelThoughAComponentRestsOnFewRows() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] counts = Planted.cells(
                500, 2200, (i, j) -> Planted.poisson(j < 200 ? (i < 10 == (j % 2 == 0) ? 6 : 1) : 0.01, random));

        List<Significance> tests = Oamp.builder()
                .rank(1)
                .keepOutliers(true)
                .build()
                .denoise(Matrix.of(counts))
                .columnTests();

        assertThat(Factored.below(0.005, tests.subList(200, 2200), Significance::p))
                .isLessThan(0.012);
        assertThat(Factored.below(0.005, tests.subList(0, 200), Significance::p))
                .isGreaterThan(0.9);
    }

    @Test
    void componentsOfLinkedNoiseAloneFindNothing() {
        Matrix noise = Matrix.of(Planted.autoregressive(200, 3000, 0.9, 1));
        assertThat(Factored.below(
                        0.05, Oamp.builder().rank(3).build().denoise(noise).columnTests(), Significance::p))
                .isBetween(0.02, 0.09);
    }

    /** Two series that wander correlate by chance far more than their length says. */
    @Test
    void rowsThatShareTheirNoiseMakeNoColumnLoad() {
        Matrix days = Matrix.of(Planted.autoregressive(600, 300, 0.6, 1)).transpose();

        List<Significance> tests = Oamp.builder().rank(2).build().denoise(days).columnTests();

        assertThat(Factored.below(0.05, tests, Significance::p)).isBetween(0.02, 0.1);
    }

    @Test
    void aScanFindsTheColumnThatLoadsMoreThanDriftExplains() {
        double[][] noise = Planted.gaussian(400, 1500, 1);
        double[] drift = Planted.column(Planted.gaussian(1500, 1, 2), 0);
        drift[700] = 7;
        double[][] all = Planted.cells(400, 1500, (i, j) -> noise[i][j] + (i % 2 - 0.5) * 0.4 * drift[j]);

        List<Significance> tests =
                Oamp.builder().build().denoise(Matrix.of(all)).columnTests();

        assertThat(Factored.below(0.05, tests, Significance::p)).isGreaterThan(0.5);
        assertThat(Factored.below(0.05, tests, Significance::scanP)).isCloseTo(0.05, within(0.025));
        assertThat(tests.get(700).scanP()).isLessThan(1e-5);
    }
}
