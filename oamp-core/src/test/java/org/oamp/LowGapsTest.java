package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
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
    void suchGapsGetAWarningUnlessTheUserHasSaidWhatTheyAre() {
        Matrix matrix = Matrix.of(proteins(2));

        assertThat(Oamp.builder().build().denoise(matrix).warnings())
                .anyMatch(warning -> warning.contains("limit of detection"));
        assertThat(Oamp.builder().gaps(Gaps.RANDOM).build().denoise(matrix).warnings())
                .noneMatch(warning -> warning.contains("limit of detection"));
    }
}
