package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Choice;

class SkippedPriorTest {
    /** PCA errs by one part in 100 times the size squared. Its Gram matrix takes one pass, its scores one, and the bulk's test one. */
    @ParameterizedTest
    @CsvSource({"true, 0.25, true", "true, 10, false", "false, 0.25, false"})
    void aPriorIsTriedOnlyWhereTheScoresHaveAShapeAndPcaLeavesAnError(boolean inGroups, double size, boolean isUsed) {
        double[][] noise = Planted.gaussian(1_500, 100, 1), draws = Planted.gaussian(1_500, 2, 2);
        double[][] cells = Planted.cells(
                1_500,
                100,
                (i, j) -> noise[i][j] + size * draws[j][1] * (inGroups ? Math.signum(draws[i][0]) : draws[i][0]));
        Fit fit = Oamp.builder().build().denoise(Matrix.of(cells));
        assertThat(fit.rank()).isOne();
        assertThat(fit.choices())
                .filteredOn(choice -> choice.part().equals("prior"))
                .extracting(Choice::used)
                .containsExactly(isUsed);
        assertThat(fit.passes() > 3).isEqualTo(isUsed);
    }
}
