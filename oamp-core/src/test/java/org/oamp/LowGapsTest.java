package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oamp.common.Gaps;
import org.oamp.common.Normalization;
import org.oamp.numerics.linalg.Vectors;

class LowGapsTest {
    private static final double[][] GROUPS = Planted.cells(60, 1, (i, only) -> i % 2);
    private static final double[] LEVELS = Planted.gaussian(1, 600, 1)[0];

    /** One group lacks the first 30 proteins. */
    private static double[][] proteins(long seed) {
        double[][] noise = Planted.gaussian(60, 600, seed);
        double[][] whole = Planted.cells(
                60, 600, (i, j) -> (j < 30 ? 25 - 5 * GROUPS[i][0] : 25.5 + 1.2 * LEVELS[j]) + 0.5 * noise[i][j]);
        return Planted.mapped(whole, value -> value < 23 ? Double.NaN : value);
    }

    @Test
    void whatOneGroupLacksSeparatesItInTheFitInTheFilledMatrixAndInNewRows(@TempDir Path folder) throws IOException {
        Fit fit = Oamp.builder().gaps(Gaps.LOW).build().denoise(Matrix.of(proteins(2)));
        fit.projector().save(folder.resolve("fit.oamp"));

        assertThat(Recovery.missed(fit.scores(), GROUPS)).isLessThan(0.02);
        assertThat(Arrays.stream(fit.denoisedRows().apply(1), 0, 30)).allMatch(value -> value < 23);
        assertThat(Recovery.missed(
                        Projector.load(folder.resolve("fit.oamp"))
                                .project(Matrix.of(proteins(3)))
                                .scores(),
                        GROUPS))
                .isLessThan(0.02);
    }

    @Test
    void valuesThatAreCutOffAreTreatedSoUnlessTheUserSaysOtherwise() {
        Matrix matrix = Matrix.of(proteins(2));
        Fit fit = Oamp.builder().build().denoise(matrix);

        assertThat(fit.scores())
                .isDeepEqualTo(
                        Oamp.builder().gaps(Gaps.LOW).build().denoise(matrix).scores());
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.contains("limit of detection") && warning.contains("'gaps'"));
        assertThat(Oamp.builder().gaps(Gaps.RANDOM).build().denoise(matrix).warnings())
                .noneMatch(warning -> warning.contains("limit"));
    }

    @Test
    void censoredValuesAreFilledWithoutBias() {
        double[][] noise = Planted.gaussian(60, 600, 4);
        double[] effects = Planted.gaussian(1, 600, 5)[0];
        double[][] whole = Planted.cells(
                60, 600, (i, j) -> 20.7 + 0.6 * LEVELS[j] + GROUPS[i][0] * effects[j] / 2 + 0.5 * noise[i][j]);
        IntFunction<double[]> filled = Oamp.builder()
                .build()
                .denoise(Matrix.of(Planted.mapped(whole, value -> value < 20 ? Double.NaN : value)))
                .denoisedRows();

        double bias = IntStream.range(0, 60)
                .boxed()
                .flatMapToDouble(i -> {
                    double[] row = filled.apply(i);
                    return IntStream.range(0, 600).filter(j -> whole[i][j] < 20).mapToDouble(j -> row[j] - whole[i][j]);
                })
                .average()
                .orElseThrow();
        assertThat(bias).isBetween(-0.15, 0.15);
    }

    @Test
    void unpopularItemsAreNotCutOffAndTheirRatingsStayOnTheScale() {
        double[][] noise = Planted.gaussian(400, 600, 6);
        double[][] generosity = Planted.gaussian(400, 1, 7);
        double[][] stars = Planted.cells(400, 600, (i, j) -> 3.3 + 0.5 * generosity[i][0] + 0.5 * LEVELS[j]);
        RandomGenerator random = new SplittableRandom(8);
        double[][] ratings = Planted.cells(
                400,
                600,
                (i, j) -> random.nextDouble() > 0.04 * Math.exp(1.3 * LEVELS[j])
                        ? Double.NaN
                        : Math.max(1, Math.min(5, Math.rint(stars[i][j] + 0.8 * noise[i][j]))));

        Fit fit = Oamp.builder().build().denoise(Matrix.of(ratings));

        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("limit of detection"));
        assertThat(Recovery.missed(fit.scores(), generosity)).isLessThan(0.15);
        IntFunction<double[]> filled = fit.denoisedRows();
        assertThat(IntStream.range(0, 400).mapToObj(filled).flatMapToDouble(Arrays::stream))
                .allMatch(value -> value >= 1 && value <= 5);
    }

    @Test
    void sparseRatingsAreFilledNearlyAsWellAsByTheTrueMeansOfPeopleAndItems() {
        double[][] noise = Planted.gaussian(400, 600, 6);
        double[][] people = Planted.gaussian(400, 1, 7);
        double[][] means = Planted.cells(400, 600, (i, j) -> 0.4 * people[i][0] + 0.4 * LEVELS[j]);
        RandomGenerator random = new SplittableRandom(8);
        double[][] ratings =
                Planted.cells(400, 600, (i, j) -> random.nextDouble() > 0.06 ? Double.NaN : means[i][j] + noise[i][j]);

        IntFunction<double[]> filled =
                Oamp.builder().build().denoise(Matrix.of(ratings)).denoisedRows();

        // Plain means of 36 and of 24 entries would err by the sum of their inverses.
        double error =
                Vectors.total(400, i -> Vectors.mean(Vectors.squares(Vectors.plus(filled.apply(i), -1, means[i]))));
        assertThat(error / 400).isLessThan(1.1 * (1.0 / 36 + 1.0 / 24));
    }

    private static Covariates platesAndAge(double[] ages) {
        return Covariates.of(
                        "plate",
                        IntStream.range(0, ages.length)
                                .mapToObj(i -> "p" + i % 4)
                                .toList())
                .and(Covariates.ofNumbers("age", ages));
    }

    /** Four plates and an age, with about a quarter below the limit. */
    private static Matrix plated(double[] ages, double strength, long seed) {
        double[][] sizes = Planted.gaussian(6, 300, 11);
        double[][] noise = Planted.gaussian(ages.length, 300, seed);
        double[][] whole = Planted.cells(
                ages.length,
                300,
                (i, j) -> 22
                        + 1.5 * LEVELS[j]
                        + sizes[i % 4][j]
                        + 0.5 * ages[i] * sizes[4][j]
                        + strength * (i / 4 % 2) * sizes[5][j]
                        + 0.4 * noise[i][j]);
        return Matrix.of(Planted.mapped(whole, value -> value < 20.7 ? Double.NaN : value));
    }

    @Test
    void theEffectsOfCovariatesBelowTheLimitMakeNoComponents() {
        double[] ages = Planted.gaussian(1, 96, 12)[0];
        assertThat(Oamp.builder()
                        .gaps(Gaps.LOW)
                        .covariates(platesAndAge(ages))
                        .build()
                        .denoise(plated(ages, 0, 13))
                        .rank())
                .isZero();
    }

    @Test
    void newRowsAreFilledByTheirCovariatesToo(@TempDir Path folder) throws IOException {
        double[] ages = Planted.gaussian(1, 96, 12)[0];
        Fit fit = Oamp.builder()
                .gaps(Gaps.LOW)
                .rank(1)
                .covariates(platesAndAge(ages))
                .build()
                .denoise(plated(ages, 0.3, 13));
        fit.projector().save(folder.resolve("fit.oamp"));
        double[] others = Planted.gaussian(1, 96, 14)[0];
        Projection projection =
                Projector.load(folder.resolve("fit.oamp")).project(plated(others, 0.3, 15), platesAndAge(others), 1);

        assertThat(Recovery.missed(projection.scores(), Planted.cells(96, 1, (i, only) -> i / 4 % 2)))
                .isLessThan(0.08);
        assertThat(IntStream.range(0, 96).filter(projection::isUnfamiliar)).hasSizeLessThan(5);
    }

    /** Odd rows were measured by a method with twice the limit. */
    private static double limit(int row, int column) {
        return (1 + row % 2) * Math.exp(column / 4.0 - 0.8);
    }

    private static Matrix assay(double[][] amounts, Path file) throws IOException {
        List<String> lines = new ArrayList<>(List.of(
                "sample," + IntStream.range(0, 12).mapToObj(j -> "a" + j).collect(Collectors.joining(","))));
        IntStream.range(0, amounts.length)
                .forEach(i -> lines.add("s" + i
                        + IntStream.range(0, 12)
                                .mapToObj(j -> amounts[i][j] < limit(i, j) ? ",<" + limit(i, j) : "," + amounts[i][j])
                                .collect(Collectors.joining())));
        return Matrix.read(Files.write(file, lines));
    }

    @Test
    void anEntryWithItsOwnLimitIsFilledBelowItAndLogarithmsAreUndone(@TempDir Path folder) throws IOException {
        double[][] levels = Planted.gaussian(400, 1, 21);
        double[][] noise = Planted.gaussian(400, 12, 22);
        double[][] amounts =
                Planted.cells(400, 12, (i, j) -> Math.exp(j / 4.0 + 0.6 * levels[i][0] + 0.4 * noise[i][j]));
        Matrix matrix = assay(Arrays.copyOf(amounts, 200), folder.resolve("assay.csv"));
        Fit fit = Oamp.builder().normalize(Normalization.LOG).rank(1).build().denoise(matrix);
        IntFunction<double[]> filled = fit.denoisedRows();
        fit.projector().save(folder.resolve("fit.oamp"));

        assertThat(matrix.warnings()).singleElement().asString().contains("below their limits");
        assertThat(fit.columnCenters()[8]).isCloseTo(2, within(0.15));
        for (int i = 0; i < 200; i++) {
            double[] row = filled.apply(i);
            for (int j = 0; j < 12; j++) {
                assertThat(row[j])
                        .isPositive()
                        .isLessThan(amounts[i][j] < limit(i, j) ? limit(i, j) : 10 * amounts[i][j]);
            }
        }
        Matrix others = assay(Arrays.copyOfRange(amounts, 200, 400), folder.resolve("new.csv"));
        assertThat(Recovery.missed(
                        Projector.load(folder.resolve("fit.oamp"))
                                .project(others)
                                .scores(),
                        Arrays.copyOfRange(levels, 200, 400)))
                .isLessThan(0.12);
    }

    @Test
    void anAmountOfZeroHasNoLogarithm() {
        Matrix matrix = Matrix.of(new double[][] {{1, 2}, {3, 0}, {2, 5}});
        assertThatThrownBy(() ->
                        Oamp.builder().normalize(Normalization.LOG).build().denoise(matrix))
                .hasMessageContaining("row 2, column 2");
    }
}
