package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oamp.common.Gaps;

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
}
