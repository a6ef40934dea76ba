package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Axis;
import org.oamp.common.Component;
import org.oamp.numerics.linalg.Block;

/** Every shape that PCA takes. */
class SmallTableTest {
    enum Kind {
        NOISE,
        RANK_ONE,
        FEW_VALUES,
        GAPS,
        TWIN_ROWS,
        MOSTLY_ZERO
    }

    @Property(seed = "1", tries = 400)
    void noShapeOrRankCrashesOrGivesANaN(
            @ForAll @IntRange(min = 2, max = 14) int rows,
            @ForAll @IntRange(min = 2, max = 14) int columns,
            @ForAll @IntRange(max = 14) int rank,
            @ForAll Kind kind,
            @ForAll Axis center,
            @ForAll boolean scaled) {
        double[][] z = Planted.gaussian(rows, columns, 31L * rows + columns);
        // The corner keeps some variation in every kind.
        Matrix matrix = Matrix.of(Planted.cells(
                rows,
                columns,
                (i, j) -> i < 2 && j < 2 && kind != Kind.RANK_ONE
                        ? z[i][j]
                        : switch (kind) {
                            case NOISE -> z[i][j];
                            case RANK_ONE -> z[i][0] * z[0][j];
                            case FEW_VALUES -> Math.signum(z[i][j]);
                            case GAPS -> z[i][j] > 0.5 ? Double.NaN : z[i][j];
                            case TWIN_ROWS -> z[i % 2][j];
                            case MOSTLY_ZERO -> z[i][j] > 1.5 ? 1 : 0;
                        }));
        Oamp.Builder builder = Oamp.builder()
                .center(center)
                .scale(scaled ? Axis.COLUMNS : Axis.NONE)
                .threads(1);
        int given = Math.min(rank, Math.min(rows, columns));
        Fit fit = (given > 0 ? builder.rank(given) : builder).build().denoise(matrix);
        assertThat(fit.rank()).isBetween(given, given > 0 ? given : Math.min(rows, columns));
        Projection again = fit.projector().project(Matrix.of(Planted.gaussian(3, columns, 1)));
        assertThat(Stream.of(
                                fit.scores(),
                                fit.scoresSd(),
                                fit.loadings(),
                                fit.vSd(),
                                again.scores(),
                                again.scoresSd(),
                                new double[][] {fit.denoisedRows().apply(0)})
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream))
                .allMatch(Double::isFinite);
        assertThat(fit.components().stream()
                        .mapToDouble(Component::varianceExplained)
                        .sum())
                .isBetween(0.0, 1.0);
        assertThat(fit.components())
                .allMatch(component -> component.predictedCos2U() >= 0 && component.predictedCos2U() <= 1 + 1e-9);
    }

    @Property(seed = "2", tries = 100)
    void atFullRankTheInputIsRecovered(
            @ForAll @IntRange(min = 2, max = 30) int rows, @ForAll @IntRange(min = 2, max = 30) int columns) {
        double[][] cells = Planted.gaussian(rows, columns, 31L * rows + columns);
        Fit fit =
                Oamp.builder().rank(Math.min(rows, columns)).threads(1).build().denoise(Matrix.of(cells));
        double[][] rebuilt = Recovery.product(fit.scores(), fit.loadings());
        for (int i = 0; i < rows; i++) {
            Block.add(1, fit.columnCenters(), rebuilt[i]);
            assertThat(rebuilt[i]).containsExactly(cells[i], within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"6, 400", "150, 4", "20, 20", "40, 12", "3, 3"})
    void pureNoiseRarelyGetsAComponent(int rows, int columns) {
        Oamp oamp = Oamp.builder().threads(1).build();
        assertThat(IntStream.range(0, 200)
                        .filter(seed -> oamp.denoise(Matrix.of(Planted.gaussian(rows, columns, seed)))
                                        .rank()
                                > 0)
                        .count())
                .isLessThanOrEqualTo(10);
    }

    @Test
    void unevenColumnsAreNotTakenForMoreComponentsInEvenNoise() {
        for (int seed = 0; seed < 10; seed++) {
            double[][] truth = Planted.gaussian(1_500, 2, 100 + seed);
            double[][] loadings = Planted.gaussian(10, 2, 200 + seed);
            double[][] noise = Planted.gaussian(1_500, 10, 300 + seed);
            Matrix matrix = Matrix.of(Planted.cells(
                    1_500, 10, (i, j) -> Block.dot(truth[i], loadings[j]) + (0.3 + 0.2 * j) * noise[i][j]));
            Fit fit = Oamp.builder().build().denoise(matrix);
            assertThat(fit.rank()).as("seed %d", seed).isEqualTo(2);
            assertThat(Recovery.missed(fit.u(), truth)).isLessThan(Recovery.missed(fit.pcaU(), truth));
        }
    }

    @Test
    void withNoBulkTheSharesOfVarianceAreAboutPcas() {
        double[][] z = Planted.gaussian(50, 5, 1);
        Fit fit = Oamp.builder().rank(2).build().denoise(Matrix.of(Planted.cells(50, 4, (i, j) -> z[i][4] + z[i][j])));

        Block pca = Recovery.block(fit.pcaScores());
        for (int c = 0; c < 2; c++) {
            assertThat(fit.components().get(c).varianceExplained())
                    .isCloseTo(Math.pow(pca.norm(c), 2) / 49 / fit.totalVariance(), within(0.04));
        }
    }

    @Test
    void twoProportionalColumnsAreOneComponent() {
        double[][] x = Planted.gaussian(100, 1, 1);

        assertThat(Oamp.builder()
                        .build()
                        .denoise(Matrix.of(Planted.cells(100, 2, (i, j) -> (1 + j) * x[i][0])))
                        .rank())
                .isOne();
    }

    @Test
    void aTallNarrowTableLearnsItsGroups() {
        double[][] noise = Planted.gaussian(600, 5, 1);
        double[][] truth = Planted.cells(600, 1, (i, only) -> i % 2);
        Fit fit = Oamp.builder()
                .build()
                .denoise(Matrix.of(Planted.cells(600, 5, (i, j) -> 2 * truth[i][0] + noise[i][j])));
        assertThat(fit.rank()).isOne();
        assertThat(Recovery.missed(fit.u(), truth)).isLessThan(0.6 * Recovery.missed(fit.pcaU(), truth));
    }

    @Test
    void aComponentThatLiesMostlyInOneOfAFewColumnsIsFound() {
        double[][] z = Planted.gaussian(150, 6, 1);
        double[] first = {0.7, -0.2, 1.8, 0.7};
        double[] second = {0.4, 0.4, -0.1, 0};
        Fit fit = Oamp.builder()
                .build()
                .denoise(Matrix.of(
                        Planted.cells(150, 4, (i, j) -> first[j] * z[i][4] + second[j] * z[i][5] + 0.15 * z[i][j])));
        assertThat(fit.rank()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void slightlyNoisierSamplesMakeNoComponentsBesideTheirGroups(int seed) {
        double[][] groups = Planted.gaussian(8, 8_000, seed);
        double[][] z = Planted.gaussian(24, 8_001, 100 + seed);
        Fit fit = Oamp.builder()
                .build()
                .denoise(Matrix.of(Planted.cells(
                        24, 8_000, (i, j) -> groups[i % 8][j] + Math.exp(0.08 * z[i][8_000]) * z[i][j])));
        assertThat(fit.rank()).isEqualTo(7);
    }

    /** As in measurements of flowers. Weights would put all but the first component down to noise. */
    @Test
    void aFewMeasurementsWithOneLargeComponentMostlyKeepTheirSmallOnes() {
        double[] sizes = {2, 0.5, 0.28, 0.15};
        int kept = 0;
        for (int seed = 0; seed < 40; seed++) {
            Block random = Recovery.block(Planted.gaussian(4, 4, seed));
            double[][] axes = random.times(random.orthonormalizer()).toRows();
            double[][] cells = Recovery.product(
                    Planted.gaussian(150, 4, 100 + seed), Planted.cells(4, 4, (j, c) -> sizes[c] * axes[j][c]));
            kept += Oamp.builder().build().denoise(Matrix.of(cells)).rank() > 1 ? 1 : 0;
        }
        assertThat(kept).isGreaterThan(30);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 70, 120})
    void theAutomaticRankIsCappedAndSaysSo(int rank) {
        double[][] signal = Recovery.product(Planted.gaussian(300, rank, 1), Planted.gaussian(400, rank, 2));
        double[][] noise = Planted.gaussian(300, 400, 3);
        Fit fit = Oamp.builder()
                .build()
                .denoise(Matrix.of(Planted.cells(300, 400, (i, j) -> signal[i][j] * (1 + j % 2) + noise[i][j])));
        assertThat(fit.rank()).isEqualTo(50);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("than the 50"));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 19, 20})
    void independentColumnsOfUnevenSpreadHaveNoComponent(int columns) {
        for (int seed = 0; seed < 4; seed++) {
            double[][] noise = Planted.gaussian(1_000, columns, seed);
            Matrix uneven = Matrix.of(Planted.cells(1_000, columns, (i, j) -> noise[i][j] * (1 + j % 3 / 2.0)));
            Matrix rare = Matrix.of(Planted.mapped(noise, value -> value > 2.3 ? 1 : 0));

            assertThat(Oamp.builder().build().denoise(uneven).rank()).isZero();
            assertThat(Oamp.builder().rank(2).build().denoise(rare).scores()[0]).hasSize(2);
        }
    }

    @Test
    void aComponentThatMayBeNoiseHasBarsOfAboutItsOwnSpread() {
        double[][] z = Planted.gaussian(150, 5, 3);

        Fit fit = Oamp.builder()
                .rank(2)
                .build()
                .denoise(Matrix.of(Planted.cells(150, 4, (i, j) -> 3 * z[i][4] + z[i][j])));

        assertThat(fit.components().get(1).detected()).isFalse();
        assertThat(Recovery.block(fit.scoresSd()).norm(1)
                        / Recovery.block(fit.scores()).norm(1))
                .isBetween(0.5, 1.5);
    }
}
