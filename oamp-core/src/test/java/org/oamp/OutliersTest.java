package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.oamp.data.Dataset;
import org.oamp.data.EntriesBuilder;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.linalg.SmallMatrix;

/** One wrong thing is named, and does not bend the components. */
class OutliersTest {
    private static final double[][] SCORES = Planted.gaussian(200, 2, 1);
    private static final double[][] SIGNAL = Recovery.product(SCORES, Planted.gaussian(300, 2, 2));
    private static final double[][] NOISE = Planted.gaussian(200, 300, 3);

    private static double clean(int i, int j) {
        return 0.5 * SIGNAL[i][j] + NOISE[i][j];
    }

    private static Fit fit(Oamp.Builder builder, SmallMatrix.Entry cell) {
        return builder.build().denoise(Matrix.of(Planted.cells(200, 300, cell)));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("in row 8, column 10", (SmallMatrix.Entry)
                        (i, j) -> i == 7 && j == 9 ? 999999999 : clean(i, j)),
                Arguments.of(
                        "usual range: 10 (divided by", (SmallMatrix.Entry) (i, j) -> clean(i, j) * (j == 9 ? 1e6 : 1)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aGrossCellOrColumnIsNamedAndCanBeKept(String named, SmallMatrix.Entry cell) {
        Fit screened = fit(Oamp.builder(), cell);
        assertThat(screened.rank()).isEqualTo(2);
        assertThat(Recovery.missed(screened.scores(), SCORES)).isLessThan(0.03);
        assertThat(screened.warnings())
                .anyMatch(warning -> warning.contains(named) && warning.contains("keepOutliers"))
                .noneMatch(warning -> warning.contains("no noise to measure"));
        Fit kept = fit(Oamp.builder().rank(2).keepOutliers(true), cell);
        assertThat(Recovery.missed(kept.pcaU(), SCORES)).isGreaterThan(0.1);
        assertThat(kept.warnings()).noneMatch(warning -> warning.contains(named));
    }

    @ParameterizedTest
    @CsvSource({"40, false", "999999999, true"})
    void aSparseCellIsJudgedByTheFullColumnsAndNotByTheNearlyEmptyOnes(double count, boolean gross) {
        EntriesBuilder cells = EntriesBuilder.sparse(200, 300, 0);
        for (int i = 0; i < 200; i++) {
            for (int j = 0; j < 300; j++) {
                double usual = j % 10 == 0 ? Math.rint(Math.abs(8 * clean(i, j))) : NOISE[i][j] > 2 ? 1 : 0;
                cells.set(i, j, i == 7 && j == 9 ? count : usual);
            }
        }
        Fit fit =
                Oamp.builder().rank(2).build().denoise(Matrix.wrap(Reading.of(Dataset.unnamed(cells.build()), "npz")));
        assertThat(fit.warnings())
                .filteredOn(warning -> warning.contains("in row 8, column 10"))
                .hasSize(gross ? 1 : 0);
    }

    @Test
    void aGrossRowStaysOutOfTheAxesAndGetsItsScores() {
        Fit usual = fit(Oamp.builder(), OutliersTest::clean);
        Fit fit = fit(Oamp.builder(), (i, j) -> clean(i, j) * (i == 7 ? 40 : 1));

        assertThat(fit.oddRows()).containsExactly(7);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("far larger") && warning.contains(": 8."));
        assertThat(Recovery.missed(fit.loadings(), usual.loadings())).isLessThan(0.002);
        double expected = 40 * Math.hypot(usual.scores()[7][0], usual.scores()[7][1]);
        assertThat(Math.hypot(fit.scores()[7][0], fit.scores()[7][1])).isBetween(0.75 * expected, 1.25 * expected);
        assertThat(Math.hypot(fit.pcaScores()[7][0], fit.pcaScores()[7][1]))
                .isBetween(0.75 * expected, 1.25 * expected);
    }

    @ParameterizedTest
    @CsvSource({"6, 4", "20, 4", "200, 4", "200, 8"})
    void aNoisyRowIsNamedAloneAndLeavesTheOthersErrorBars(int rows, double factor) {
        Oamp oamp = Oamp.builder().rank(2).build();
        Fit usual = oamp.denoise(Matrix.of(Planted.cells(rows, 300, (i, j) -> SIGNAL[i][j] + NOISE[i][j])));
        Fit fit = oamp.denoise(Matrix.of(
                Planted.cells(rows, 300, (i, j) -> SIGNAL[i][j] + NOISE[i][j] * (i == 2 ? factor : 1))));

        assertThat(usual.oddRows()).isEmpty();
        assertThat(fit.oddRows()).containsExactly(2);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("far noisier") && warning.endsWith(": 3."));
        assertThat(fit.scoresSd()[0][0] / usual.scoresSd()[0][0]).isCloseTo(1, within(rows < 10 ? 0.5 : 0.2));
        assertThat(fit.scoresSd()[2][0]).isGreaterThan(2 * fit.scoresSd()[0][0]);
    }

    @Test
    void aCleanMatrixGetsNoSuchWarning() {
        assertThat(fit(Oamp.builder(), OutliersTest::clean).warnings())
                .allMatch(warning -> warning.contains("nearly equal"));
    }

    @Test
    void aComponentThatRestsOnCopiesOfOneRowNamesThem() {
        assertThat(fit(Oamp.builder(), (i, j) -> clean(i < 5 ? 0 : i, j)).warnings())
                .anyMatch(warning -> warning.contains("rest on little: 3 (on rows") && warning.contains("duplicates"));
    }
}
