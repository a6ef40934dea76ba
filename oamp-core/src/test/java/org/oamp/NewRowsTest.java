package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Normalization;
import org.oamp.data.Dataset;
import org.oamp.data.EntriesBuilder;
import org.oamp.io.spi.Reading;

/** A new row's scores depend neither on how it is stored nor on the rows beside it. */
class NewRowsTest {
    private static final int FITTED = 300;
    private static final int COLUMNS = 120;
    private static final List<String> GENES =
            IntStream.range(0, COLUMNS + 1).mapToObj(j -> "g" + j).toList();

    /** Three types of row. The third column is empty among the fitted rows, and so is the last row. */
    private static double[][] counts(double offset) {
        RandomGenerator random = new SplittableRandom(1);
        return Planted.cells(FITTED + 40, COLUMNS + 1, (i, j) -> {
            boolean isEmpty = (j == 2 && i < FITTED) || i == FITTED + 39;
            return (isEmpty ? 0 : Planted.poisson(i % 3 == j % 3 ? 1.5 : 0.2, random)) + (j == 0 ? offset : 0);
        });
    }

    private static Matrix sparse(double[][] rows) {
        EntriesBuilder entries = EntriesBuilder.sparse(rows.length, rows[0].length, 1_000);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                entries.set(i, j, rows[i][j]);
            }
        }
        return Matrix.wrap(Reading.of(Dataset.unnamed(entries.build()), "npz", "a sparse matrix"));
    }

    @ParameterizedTest
    @CsvSource({"LOG_COUNTS, 0, 0", "LOG_COUNTS, 9, 0", "NONE, 0, 0", "NONE, 9, 0", "NONE, 0, 1e9"})
    void sparseRowsGetWhatDenseOnesDo(Normalization normalization, int absent, double offset) {
        double[][] all = counts(offset);
        Matrix fitted = Matrix.of(Planted.cells(FITTED, COLUMNS, (i, j) -> all[i][j]));
        Projector projector = Oamp.builder()
                .normalize(normalization)
                .rank(2)
                .build()
                .denoise(fitted.withColumnNames(GENES.subList(0, COLUMNS)))
                .projector();
        // The columns come in reverse, with one that the fit lacks. The first row was fitted.
        int width = COLUMNS + 1 - absent;
        double[][] rows = Planted.cells(41, width, (i, j) -> all[FITTED - 1 + i][COLUMNS - j]);
        List<String> names =
                IntStream.range(0, width).mapToObj(j -> GENES.get(COLUMNS - j)).toList();

        Projection dense = projector.project(Matrix.of(rows).withColumnNames(names));
        Projection found = projector.project(sparse(rows).withColumnNames(names));

        assertThat(found.wasFitted(0)).isEqualTo(absent == 0);
        for (int i = 0; i < rows.length; i++) {
            double size = 1e-9 * (1 + Math.abs(dense.scores()[i][0]));
            assertThat(found.scores()[i]).containsExactly(dense.scores()[i], within(size));
            assertThat(found.scoresSd()[i]).containsExactly(dense.scoresSd()[i], within(size));
        }
    }

    @Test
    void aRowAloneGetsTheDigitsThatItGetsInABatch() {
        double[][] noise = Planted.gaussian(260, 1_500, 2), sizes = Planted.gaussian(4, 1_500, 3);
        double[][] all = Planted.cells(260, 1_500, (i, j) -> 0.4 * sizes[i % 4][j] + noise[i][j]);
        Projector projector = Oamp.builder()
                .rank(30)
                .build()
                .denoise(Matrix.of(Arrays.copyOf(all, 160)))
                .projector();
        double[][] fresh = Arrays.copyOfRange(all, 160, 260);

        double[][] together =
                projector.project(Matrix.of(fresh), Covariates.none(), 2).scores();

        for (int i = 0; i < fresh.length; i += 9) {
            assertThat(projector.project(Matrix.of(new double[][] {fresh[i]})).scores()[0])
                    .containsExactly(together[i]);
        }
    }
}
