package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Choice;
import org.oamp.common.Component;
import org.oamp.common.Use;
import org.oamp.numerics.linalg.SmallMatrix;

/** Series and maps, whose neighbours share their noise. */
class SharedNoiseTest {
    private static final int ROWS = 400;
    private static final int COLUMNS = 300;
    private static final double[][] SCORES = Planted.gaussian(ROWS, 2, 1);
    private static final double[][] SIGNAL = Recovery.product(SCORES, Planted.gaussian(COLUMNS, 2, 2));

    private static Matrix matrix(SmallMatrix.Entry entry) {
        return Matrix.of(Planted.cells(ROWS, COLUMNS, entry));
    }

    private static List<String> used(Fit fit) {
        return fit.choices().stream().filter(Choice::used).map(Choice::part).toList();
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0.12, false", "0.95, 0.15, false", "0.8, 0.12, true"})
    void aSignalThatPcaLosesIsFoundAndItsErrorIsKnown(double correlation, double strength, boolean transposed) {
        double[][] noise = Planted.autoregressive(ROWS, COLUMNS, correlation, 3);
        Matrix matrix = matrix((i, j) -> strength * SIGNAL[i][j] + noise[i][j]);

        Fit fit = Oamp.builder().build().denoise(transposed ? matrix.transpose() : matrix);

        double missed = Recovery.missed(transposed ? fit.v() : fit.u(), SCORES);
        assertThat(fit.rank()).isEqualTo(2);
        assertThat(used(fit)).contains(transposed ? "neighbouring-rows" : "neighbouring-columns");
        assertThat(missed).isLessThan(0.15 * Recovery.missed(transposed ? fit.pcaV() : fit.pcaU(), SCORES));
        assertThat(1
                        - fit.components().stream()
                                .mapToDouble(transposed ? Component::predictedCos2V : Component::predictedCos2U)
                                .average()
                                .orElseThrow())
                .isCloseTo(missed, within(0.01 + missed / 3));
    }

    /** They fill the first block, and fade toward the edge with no gap among them. */
    @ParameterizedTest
    @CsvSource({"14, 0.6, 0.09", "20, 0.6, 0.1", "30, 0.8, 0.08"})
    void manyWeakSignalsAreAllFound(int rank, double correlation, double strength) {
        double[][] scores = Planted.gaussian(ROWS, rank, 4);
        double[][] signal = Recovery.product(scores, Planted.gaussian(COLUMNS, rank, 5));
        double[][] noise = Planted.autoregressive(ROWS, COLUMNS, correlation, 6);

        Fit fit = Oamp.builder().build().denoise(matrix((i, j) -> strength * signal[i][j] + noise[i][j]));

        assertThat(fit.rank()).isEqualTo(rank);
        assertThat(Recovery.missed(fit.u(), scores)).isLessThan(0.5 * Recovery.missed(fit.pcaU(), scores));
    }

    /** The stronger the rows' waves, the more they look like a slope of signal, and the more of a narrow table they take. */
    @ParameterizedTest
    @CsvSource({"300, 0.8, 0.5, 0.07", "300, 0.8, 0.8, 0.07", "300, 0.85, 0.75, 0.2", "90, 0.6, 0.75, 0.15"})
    void noiseThatIsSharedAlongBothSidesIsTakenOutOfBoth(int columns, double along, double down, double strength) {
        double[][] noise = Planted.autoregressive(ROWS, columns, along, 3);
        for (int i = 1; i < ROWS; i++) {
            for (int j = 0; j < columns; j++) {
                noise[i][j] = down * noise[i - 1][j] + Math.sqrt(1 - down * down) * noise[i][j];
            }
        }
        double[][] all = Planted.cells(ROWS, columns, (i, j) -> strength * SIGNAL[i][j] + noise[i][j]);

        Fit fit = Oamp.builder().build().denoise(Matrix.of(all));

        assertThat(fit.rank()).isEqualTo(2);
        assertThat(used(fit)).contains("neighbouring-rows", "neighbouring-columns");
        assertThat(Recovery.missed(fit.u(), SCORES)).isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSideWithSideInformationIsWhitenedAllTheSame(boolean transposed) {
        double[][] noise = Planted.autoregressive(ROWS, COLUMNS, 0.8, 3), loadings = Planted.gaussian(COLUMNS, 2, 2);
        double[][] errors = Planted.gaussian(COLUMNS, 2, 9);
        Matrix guess = Matrix.of(Planted.cells(COLUMNS, 2, (j, c) -> 0.6 * loadings[j][c] + 0.8 * errors[j][c]));
        Matrix matrix = matrix((i, j) -> 0.12 * SIGNAL[i][j] + noise[i][j]);
        Oamp.Builder builder = Oamp.builder().rank(2);

        Fit fit = transposed
                ? builder.uGuess(guess, 0.6).build().denoise(matrix.transpose())
                : builder.vGuess(guess, 0.6).build().denoise(matrix);

        assertThat(Recovery.missed(transposed ? fit.v() : fit.u(), SCORES)).isLessThan(0.1);
        assertThat(fit.warnings()).anyMatch(warning -> warning.matches(".*side information.* was not used.*"));
    }

    /** The law that is surveyed is the whitened matrix's, whose PCA is far better than the user's. */
    @Test
    void underAGivenPriorPcaIsCreditedWithWhatPlainPcaFinds() {
        double[][] noise = Planted.autoregressive(ROWS, COLUMNS, 0.85, 3);

        Fit fit = Oamp.builder()
                .rank(2)
                .uPrior("gaussian")
                .build()
                .denoise(matrix((i, j) -> 0.1 * SIGNAL[i][j] + noise[i][j]));

        double claimed = fit.components().stream()
                .mapToDouble(Component::pcaCos2U)
                .average()
                .orElseThrow();
        assertThat(claimed).isCloseTo(1 - Recovery.missed(fit.pcaU(), SCORES), within(0.05));
    }

    /** Each line of a map is a chain, and the line above predicts as much again. */
    @Test
    void aMapIsNotTakenForAChain() {
        int breadth = 20;
        double[][] lines = Planted.autoregressive(ROWS * COLUMNS / breadth, breadth, 0.5, 3);
        double[][] noise = Planted.cells(ROWS, COLUMNS, (i, j) -> lines[(i * COLUMNS + j) / breadth][j % breadth]);
        for (double[] map : noise) {
            for (int j = breadth; j < COLUMNS; j++) {
                map[j] = 0.5 * map[j - breadth] + Math.sqrt(0.75) * map[j];
            }
        }

        Fit fit = Oamp.builder().build().denoise(matrix((i, j) -> 0.12 * SIGNAL[i][j] + noise[i][j]));

        assertThat(fit.rank()).isEqualTo(2);
        // A chain's whitener misses about 0.2.
        assertThat(Recovery.missed(fit.u(), SCORES)).isLessThan(0.14);
    }

    /** Items sorted by their scale, as in a questionnaire. What the scales leave of neighbours correlates negatively. */
    @ParameterizedTest
    @CsvSource({"5, 10, 600", "4, 8, 700", "4, 5, 300", "6, 12, 900"})
    void sortedGroupsOfColumnsAreSignal(int scales, int items, int rows) {
        for (int seed = 0; seed < 5; seed++) {
            double[][] traits = Planted.gaussian(rows, scales, seed),
                    noise = Planted.gaussian(rows, scales * items, 9 + seed);

            Fit fit = Oamp.builder()
                    .build()
                    .denoise(Matrix.of(
                            Planted.cells(rows, scales * items, (i, j) -> 0.8 * traits[i][j / items] + noise[i][j])));

            assertThat(fit.rank()).isEqualTo(scales);
            assertThat(fit.choices())
                    .filteredOn(choice -> choice.part().equals("neighbouring-columns"))
                    .singleElement()
                    .satisfies(choice -> assertThat(choice.reason()).contains("no more noise than distant"));
        }
    }

    @Test
    void sortedGroupsThatFadeIntoTheNoiseKeepTheirClearComponents() {
        for (int seed = 0; seed < 4; seed++) {
            double[][] means = Planted.gaussian(13, 260, seed), noise = Planted.gaussian(208, 260, 9 + seed);

            Fit fit = Oamp.builder()
                    .build()
                    .denoise(Matrix.of(Planted.cells(208, 260, (i, j) -> 0.45 * means[i / 16][j] + noise[i][j])));

            assertThat(fit.rank()).isEqualTo(12);
        }
    }

    @ParameterizedTest
    @CsvSource({"20, 0.3", "24, 0.4", "30, 0.5"})
    void aShortSideIsTestedToo(int columns, double correlation) {
        double[][] noise = Planted.autoregressive(600, columns, correlation, columns);

        assertThat(Oamp.builder().build().denoise(Matrix.of(noise)).rank()).isZero();
    }

    @Test
    void whereAWhitenerWouldShowNothingTheComponentsThatAreAskedForArePcas() {
        Fit fit = Oamp.builder().rank(2).build().denoise(Matrix.of(Planted.autoregressive(ROWS, 80, 0.7, 4)));

        assertThat(fit.components()).noneMatch(Component::detected);
        assertThat(Recovery.missed(fit.scores(), fit.pcaU())).isLessThan(0.05);
    }

    @Test
    void correlatedNoiseAloneHasNoComponentUnlessTheSearchIsForbidden() {
        Matrix noise = Matrix.of(Planted.autoregressive(ROWS, COLUMNS, 0.7, 4));

        assertThat(Oamp.builder().build().denoise(noise).rank()).isZero();
        assertThat(Oamp.builder()
                        .neighbouringColumns(Use.NEVER)
                        .build()
                        .denoise(noise)
                        .rank())
                .isGreaterThan(10);
    }

    @Test
    void smoothLoadingsInWhiteNoiseAreNotWhitenedAway() {
        double[][] noise = Planted.gaussian(ROWS, COLUMNS, 5);

        Fit fit = Oamp.builder()
                .build()
                .denoise(matrix((i, j) ->
                        0.2 * (SCORES[i][0] * Math.sin(j / 40.0) + SCORES[i][1] * Math.cos(j / 25.0)) + noise[i][j]));

        assertThat(used(fit)).doesNotContain("neighbouring-columns");
        assertThat(Recovery.missed(fit.u(), SCORES)).isLessThan(1.02 * Recovery.missed(fit.pcaU(), SCORES));
    }

    @Test
    void aSlopeOfSmoothComponentsStaysSignal() {
        double[][] weights = Planted.gaussian(ROWS, 60, 6);
        double[][] shapes = Planted.autoregressive(60, COLUMNS, 0.9, 7);
        double[][] images = Recovery.product(weights, Planted.cells(COLUMNS, 60, (j, k) -> shapes[k][j] / (k + 1)));
        double[][] noise = Planted.autoregressive(ROWS, COLUMNS, 0.5, 8);

        Fit fit = Oamp.builder().rank(15).build().denoise(matrix((i, j) -> images[i][j] + 0.1 * noise[i][j]));

        double[][] strongest = Planted.cells(ROWS, 10, (i, k) -> weights[i][k]);
        assertThat(fit.components()).allMatch(Component::detected);
        assertThat(Recovery.missed(fit.u(), strongest)).isLessThan(Recovery.missed(fit.pcaU(), strongest) + 0.01);
    }

    @ParameterizedTest
    @CsvSource({"40, 400, 0.6", "56, 200, 0.8", "150, 500, 0.6"})
    void noiseAlongFewRowsOrBesideManyColumnsIsNoSignal(int length, int series, double correlation) {
        Matrix noise = Matrix.of(Planted.autoregressive(series, length, correlation, 9))
                .transpose();

        assertThat(Oamp.builder().build().denoise(noise).rank()).isLessThanOrEqualTo(1);
    }

    /** A moving average that repeats its first and last windows, as a filter does to keep the length. */
    @Test
    void aFiltersEndsMakeNoComponent() {
        double[][] white = Planted.gaussian(ROWS, COLUMNS, 10);
        SmallMatrix.Entry smoothed = (i, j) -> IntStream.rangeClosed(-4, 4)
                        .mapToDouble(k -> white[i][Math.max(4, Math.min(COLUMNS - 5, j)) + k])
                        .sum()
                / 3;

        Fit fit = Oamp.builder().build().denoise(matrix((i, j) -> 0.15 * SIGNAL[i][j] + smoothed.at(i, j)));

        assertThat(fit.rank()).isEqualTo(2);
        assertThat(Recovery.missed(fit.u(), SCORES)).isLessThan(0.05);
    }

    private static double[][] randomWalks(long seed) {
        double[][] walks = Planted.gaussian(ROWS, COLUMNS, seed);
        Arrays.stream(walks).forEach(walk -> Arrays.parallelPrefix(walk, Double::sum));
        return walks;
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0, true", "0.4, false", "0.4, true"})
    void aRandomWalksWavesAreNoComponentsAndASignalUnderThemIsFound(double strength, boolean transposed) {
        double[][] walks = randomWalks(11);
        Matrix matrix = matrix((i, j) -> strength * SIGNAL[i][j] + walks[i][j]);

        Fit fit = Oamp.builder().build().denoise(transposed ? matrix.transpose() : matrix);

        assertThat(fit.rank()).isEqualTo(strength > 0 ? 2 : 0);
        if (strength > 0) {
            assertThat(Recovery.missed(transposed ? fit.v() : fit.u(), SCORES)).isLessThan(0.05);
            assertThat(Recovery.missed(transposed ? fit.pcaV() : fit.pcaU(), SCORES))
                    .isGreaterThan(0.9);
        }
    }

    @Test
    void aSmoothSignalIsNotTakenForMoreOfAChain() {
        double[][] noise = Planted.autoregressive(ROWS, 60, 0.7, 4);

        Fit fit = Oamp.builder()
                .build()
                .denoise(Matrix.of(Planted.cells(ROWS, 60, (i, j) -> SCORES[i][0] + noise[i][j])));

        assertThat(fit.rank()).isPositive();
        assertThat(Recovery.missed(fit.u(), Planted.cells(ROWS, 1, (i, only) -> SCORES[i][0])))
                .isLessThan(0.12);
    }

    @Test
    void theAccuraciesOfAWalkThatIsSeenThroughMoreNoiseAreNotVouchedFor() {
        double[][] walks = Planted.autoregressive(ROWS, COLUMNS, 0.99, 11),
                errors = Planted.gaussian(ROWS, COLUMNS, 12);

        Fit fit = Oamp.builder().build().denoise(matrix((i, j) -> walks[i][j] + 0.15 * errors[i][j]));

        assertThat(fit.accuracyIsMeasured() || fit.modelFits()).isFalse();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("waves of noise"));
    }

    @Test
    void columnsAreWhitenedUnderAGivenPriorAndNewRowsLandOnTheSameScale() {
        double[][] noise = Planted.autoregressive(ROWS, COLUMNS, 0.8, 3),
                fresh = Planted.autoregressive(ROWS, COLUMNS, 0.8, 12);

        Fit fit = Oamp.builder()
                .rank(2)
                .uPrior("gaussian")
                .build()
                .denoise(matrix((i, j) -> 0.12 * SIGNAL[i][j] + noise[i][j]));
        double[][] placed = fit.projector()
                .project(matrix((i, j) -> 0.12 * SIGNAL[i][j] + fresh[i][j]))
                .scores();

        assertThat(Recovery.missed(fit.u(), SCORES)).isLessThan(0.15 * Recovery.missed(fit.pcaU(), SCORES));
        assertThat(Recovery.block(placed).norm(0) / Recovery.block(fit.scores()).norm(0))
                .isCloseTo(1, within(0.1));
    }
}
