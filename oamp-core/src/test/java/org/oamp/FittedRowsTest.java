package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.oamp.Cohort.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Axis;

/** Rows that come back to the fit that they were in. */
class FittedRowsTest {
    private static final Oamp RANK_ONE =
            Oamp.builder().rank(1).uPrior("gaussian").build();

    @TempDir
    Path folder;

    /** With a few gaps and zeros. */
    private static double[][] cells(int rows, int columns) {
        double[][] noise = Planted.gaussian(rows, columns, 1);
        return Planted.cells(
                rows,
                columns,
                (i, j) -> (i + 3 * j) % 41 == 0
                        ? Double.NaN
                        : (i + j) % 17 == 0 ? 0 : (i % 2) * (j % 3 - 1) + noise[i][j]);
    }

    @ParameterizedTest
    @CsvSource({"40, 300", "300, 40"})
    void aFittedRowGetsItsOwnScoresAndOneThatDiffersInACellDoesNot(int rows, int columns) throws IOException {
        double[][] cells = cells(rows, columns);
        Fit fit = RANK_ONE.denoise(Matrix.of(cells));
        fit.projector().save(folder.resolve("fit.oamp"));
        fit.projector().saveFittedRows(folder.resolve("rows.oamp"));
        double[] changed = cells[5].clone();
        changed[1] = Math.nextUp((float) changed[1]);
        Projection projection = Projector.load(folder.resolve("fit.oamp"))
                .withFittedRows(folder.resolve("rows.oamp"))
                .project(Matrix.of(new double[][] {cells[31], changed, cells[5]}));
        assertThat(projection.scores()[0]).isEqualTo(fit.scores()[31]);
        assertThat(projection.u()[2]).isEqualTo(fit.u()[5]);
        assertThat(projection.uSd()[2]).isEqualTo(fit.uSd()[5]);
        assertThat(projection.wasFitted(1)).isFalse();
        assertThat(projection.u()[1]).isNotEqualTo(fit.u()[5]);
    }

    /** Of many variants, only a sample is fingerprinted. */
    @ParameterizedTest
    @ValueSource(ints = {500, 6_500})
    void peopleAreKnownWhicheverAlleleIsCounted(int variants) throws IOException {
        Fit fit = RANK_ONE.denoise(new Cohort(40, variants, 1).written(folder, j -> line(j, "A G")));
        Matrix some = new Cohort(8, variants, 1).written(folder, j -> line(j, "G A"), j -> true, j -> true);
        assertThat(fit.projector().project(some).u()).isDeepEqualTo(Arrays.copyOf(fit.u(), 8));
        Matrix others = new Cohort(8, variants, 2).written(folder, j -> line(j, "A G"));
        assertThat(fit.projector().project(others).wasFitted(0)).isFalse();
    }

    @Test
    void theStoredFitAloneKnowsNoRowButWarnsOfTheWholeMatrix() throws IOException {
        double[][] cells = cells(40, 300);
        RANK_ONE.denoise(Matrix.of(cells)).projector().save(folder.resolve("fit.oamp"));
        Projector shared = Projector.load(folder.resolve("fit.oamp"));
        Projection reversed = shared.project(Matrix.of(Planted.cells(40, 300, (i, j) -> cells[39 - i][j])));
        assertThat(reversed.wasFitted(0)).isFalse();
        assertThat(reversed.warnings()).anyMatch(warning -> warning.contains("the rows that were fitted"));
        assertThat(shared.project(Matrix.of(Planted.mapped(cells, x -> -x))).warnings())
                .noneMatch(warning -> warning.contains("the rows that were fitted"));
    }

    @Test
    void theRowsOfAnotherFitOrACutFileAreRefused() throws IOException {
        Matrix matrix = Matrix.of(cells(40, 300));
        Path rows = folder.resolve("rows.oamp");
        Projector projector = RANK_ONE.denoise(matrix).projector();
        Oamp.builder()
                .rank(1)
                .scale(Axis.COLUMNS)
                .build()
                .denoise(matrix)
                .projector()
                .saveFittedRows(rows);
        assertThatThrownBy(() -> projector.withFittedRows(rows)).hasMessageContaining("another fit");
        projector.saveFittedRows(rows);
        Files.write(rows, Arrays.copyOf(Files.readAllBytes(rows), 100));
        assertThatThrownBy(() -> projector.withFittedRows(rows)).hasMessageContaining("rows.oamp: this is damaged");
    }
}
