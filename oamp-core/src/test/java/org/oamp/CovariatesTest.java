package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

class CovariatesTest {
    private static final int ROWS = 180;
    private static final int COLUMNS = 200;
    private static final double[][] NOISE = Planted.gaussian(ROWS, COLUMNS, 1);
    private static final double[][] SIZES = Planted.gaussian(8, COLUMNS, 2);
    private static final double[] AGES =
            Arrays.stream(Planted.gaussian(1, ROWS, 3)[0]).map(z -> 50 + 10 * z).toArray();
    private static final List<String> PLATES =
            IntStream.range(0, ROWS).mapToObj(i -> "plate " + i % 6).toList();
    private static final Covariates SHEET = Covariates.of("plate", PLATES).and(Covariates.ofNumbers("age", AGES));
    private static final double[][] GROUPS = Planted.cells(ROWS, 1, (i, only) -> i / 6 % 2 * 2 - 1);

    private static double effect(int i, int j) {
        return 100 + 3 * SIZES[i % 6][j] + 0.1 * (AGES[i] - 50) * SIZES[6][j];
    }

    private static double entry(int i, int j) {
        return effect(i, j) + 0.4 * GROUPS[i][0] * SIZES[7][j] + NOISE[i][j];
    }

    private static Fit fit(Covariates covariates, SmallMatrix.Entry entry) {
        return Oamp.builder().covariates(covariates).build().denoise(Matrix.of(Planted.cells(ROWS, COLUMNS, entry)));
    }

    private static double error(IntFunction<double[]> rows, SmallMatrix.Entry truth) {
        double[][] all = IntStream.range(0, ROWS).mapToObj(rows).toArray(double[][]::new);
        return Arrays.stream(Planted.cells(ROWS, COLUMNS, (i, j) -> Math.pow(all[i][j] - truth.at(i, j), 2)))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    @Test
    void effectsAreRemovedMeasuredAndPutBack() {
        Fit fit = fit(SHEET, CovariatesTest::entry);

        assertThat(fit.rank()).isEqualTo(1);
        assertThat(Recovery.missed(fit.scores(), GROUPS)).isLessThan(0.03);
        // Of a variance of 7.5 + 1 + 0.16 + 1.
        assertThat(fit.covariateShares().get("plate")).isCloseTo(0.78, within(0.04));
        assertThat(fit.covariateShares().get("age")).isCloseTo(0.1, within(0.03));
        // Least squares fits eight numbers to each column.
        assertThat(error(fit.denoisedRows(), (i, j) -> entry(i, j) - NOISE[i][j]))
                .isCloseTo(8.0 / ROWS, within(0.01));
        assertThat(fit.adjustedRows().apply(0)[0] - fit.adjustedRows().apply(1)[0])
                .isCloseTo(0, within(0.3));
    }

    @Test
    void aLargeOffsetChangesNothing() {
        double[] stamps = Arrays.stream(AGES).map(age -> 1.7e12 + age).toArray();
        assertThat(fit(Covariates.ofNumbers("age", stamps), CovariatesTest::entry)
                        .covariateShares()
                        .get("age"))
                .isCloseTo(
                        fit(Covariates.ofNumbers("age", AGES), CovariatesTest::entry)
                                .covariateShares()
                                .get("age"),
                        within(1e-5));
    }

    @Test
    void theDegreesOfFreedomThatTheyTakeAreNoSignal() {
        Covariates pairs = Covariates.of(
                "pair", IntStream.range(0, ROWS).mapToObj(i -> "p" + i / 3).toList());

        assertThat(fit(pairs, (i, j) -> NOISE[i][j]).rank()).isZero();
    }

    @Test
    void gapsThatFollowThePlatesOrNothingMakeNoComponents() {
        Fit fit = fit(
                SHEET, (i, j) -> i % 6 == j % 9 || NOISE[ROWS - 1 - i][COLUMNS - 1 - j] > 1 ? Double.NaN : entry(i, j));

        assertThat(fit.rank()).isEqualTo(1);
        assertThat(Recovery.missed(fit.scores(), GROUPS)).isLessThan(0.05);
        assertThat(error(fit.denoisedRows(), (i, j) -> i % 6 == j % 9 ? Double.NaN : entry(i, j) - NOISE[i][j]))
                .isLessThan(0.08);
    }

    @Test
    void newRowsNeedTheirCovariatesAndAnUnseenPlateGetsTheMeanEffect(@TempDir Path folder) throws IOException {
        Fit fit = fit(SHEET, CovariatesTest::entry);
        fit.projector().save(folder.resolve("fit.oamp"));
        Projector projector = Projector.load(folder.resolve("fit.oamp"));
        double[][] fresh = Planted.gaussian(ROWS, COLUMNS, 4);
        Matrix rows = Matrix.of(Planted.cells(ROWS, COLUMNS, (i, j) -> entry(i, j) - NOISE[i][j] + fresh[i][j]));

        Projection projection = projector.project(rows, SHEET, 2);

        assertThat(Recovery.missed(projection.scores(), GROUPS)).isLessThan(0.04);
        assertThat(projection.warnings()).isEmpty();
        assertThatThrownBy(() -> projector.project(rows))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'plate'");
        Covariates unseen =
                Covariates.of("plate", Collections.nCopies(ROWS, "another")).and(Covariates.ofNumbers("age", AGES));
        assertThat(projector.project(rows, unseen, 1).warnings())
                .anyMatch(warning -> warning.contains("never saw") && warning.contains("another"));
    }

    @Test
    void aFitWithEffectsOnEveryGeneOpensAgain(@TempDir Path folder) throws IOException {
        Covariates plates = Covariates.of("plate", PLATES.subList(0, 24));
        Projector projector = Oamp.builder()
                .covariates(plates)
                .rank(1)
                .build()
                .denoise(Matrix.of(Planted.gaussian(24, 20_000, 5)))
                .projector();
        projector.save(folder.resolve("fit.oamp"));
        Matrix rows = Matrix.of(Planted.gaussian(24, 20_000, 6));
        assertThat(Projector.load(folder.resolve("fit.oamp"))
                        .project(rows, plates, 1)
                        .scores())
                .isDeepEqualTo(projector.project(rows, plates, 1).scores());
    }

    @Test
    void aSheetIsMatchedByNameAndItsFaultsAreNamed(@TempDir Path folder) throws IOException {
        List<String> lines = new ArrayList<>(List.of("id;plate;twin;same;age"));
        IntStream.range(0, ROWS)
                .map(i -> ROWS - 1 - i)
                .forEach(i -> lines.add((i + 1) + ";" + i % 6 + ";t" + i % 6 + ";x;"
                        + String.valueOf(AGES[i]).replace('.', ',')));
        Path sheet = Files.write(folder.resolve("sheet.csv"), lines);

        Fit fit = fit(Covariates.read(sheet), CovariatesTest::entry);

        assertThat(fit.covariateShares().get("age"))
                .isCloseTo(fit(SHEET, CovariatesTest::entry).covariateShares().get("age"), within(1e-9));
        assertThat(String.join(" ", fit.warnings()))
                .contains("'plate' holds the codes of 6", "'twin' follows from", "'same' is constant");
        Files.write(sheet, lines.subList(0, ROWS));
        assertThatThrownBy(() -> fit(Covariates.read(sheet), CovariatesTest::entry))
                .hasMessageContaining("no value of the covariate 'plate': '1';");
        Covariates names = Covariates.of(
                "name", IntStream.range(0, ROWS).mapToObj(i -> "s" + i).toList());
        assertThatThrownBy(() -> fit(names, CovariatesTest::entry)).hasMessageContaining("180 categories for 180 rows");
    }

    /** The levels are enough for the products to go by groups. A number comes first, and one row in ten is far noisier. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1})
    void aCategoryOfManyLevelsTakesItsGroupsMeans(double missing) {
        int rows = 1_200, columns = 40, levels = 150;
        double[][] noise = Planted.gaussian(rows, columns, 4), sizes = Planted.gaussian(levels + 1, columns, 5);
        double[][] truth = Planted.gaussian(rows, 1, 6);
        RandomGenerator random = new SplittableRandom(7);
        double[][] all = Planted.cells(rows, columns, (i, j) -> {
            double value = 3 * sizes[i % levels][j] + truth[i][0] * sizes[levels][j] + noise[i][j] * (i < 120 ? 3 : 1);
            return random.nextDouble() < missing ? Double.NaN : value;
        });
        // It sums to zero in every group, and so takes nothing from their share.
        Covariates turn = Covariates.ofNumbers("turn", Vectors.of(rows, i -> i / levels % 2 - 0.5));
        Covariates sheet = turn.and(Covariates.ofCategories("litter", Vectors.each(rows, i -> "l" + i % levels)));

        Fit fit = Oamp.builder().covariates(sheet).build().denoise(Matrix.of(all));

        IntToDoubleFunction ofGroup = g -> Vectors.total(8, k -> truth[g + k * levels][0]) / 8;
        double[][] within = Planted.cells(rows, 1, (i, only) -> truth[i][0] - ofGroup.applyAsDouble(i % levels));
        assertThat(fit.rank()).isOne();
        assertThat(Recovery.missed(fit.scores(), within)).isLessThan(0.06);
        if (missing == 0) {
            Block table = new Block(columns, all).transposed();
            Block centred = table.shifted(j -> -table.mean(j));
            double between = Vectors.total(
                    levels * columns,
                    at -> Math.pow(Vectors.total(8, k -> centred.get(at % levels + k * levels, at / levels)), 2) / 8);
            assertThat(fit.covariateShares().get("litter"))
                    .isCloseTo(between / centred.inner(centred).trace(), within(1e-6));
        }
    }
}
