package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.common.AssignedLabel;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Vectors;

/** An unbalanced study: five in six of the ill are in one batch, and five in six of the well in the other. */
class ProtectionTest {
    private static final int ROWS = 120;

    private static int ill(int row) {
        return row % 2;
    }

    private static int batch(int row) {
        return row % 12 < 10 ? ill(row) : 1 - ill(row);
    }

    private static List<String> words(IntUnaryOperator kind) {
        return Vectors.each(ROWS, row -> "k" + kind.applyAsInt(row));
    }

    private static final Covariates BATCH = Covariates.of("batch", words(ProtectionTest::batch));
    private static final Covariates ILL = Covariates.of("ill", words(ProtectionTest::ill));

    private static double[][] study(int columns, double diagnosis, long seed) {
        double[][] effects = Planted.gaussian(2, columns, 1);
        double[][] noise = Planted.gaussian(ROWS, columns, seed);
        return Planted.cells(
                ROWS,
                columns,
                (i, j) -> diagnosis * ill(i) * effects[0][j] + 2 * batch(i) * effects[1][j] + noise[i][j]);
    }

    private static Fit protectedFit(double[][] cells) {
        return Oamp.builder().covariates(BATCH).protect(ILL).build().denoise(Matrix.of(cells));
    }

    @Test
    void theDiagnosisStaysInFittedRowsNewRowsAndTheDenoisedMatrix() {
        double[] truth = Vectors.of(ROWS, row -> ill(row) - 0.5);
        Fit lost = Oamp.builder().covariates(BATCH).build().denoise(Matrix.of(study(200, 1, 2)));

        Fit fit = protectedFit(study(200, 1, 2));

        assertThat(Math.abs(Vectors.cosine(Planted.column(lost.scores(), 0), truth)))
                .isLessThan(0.8);
        assertThat(lost.confounding(words(ProtectionTest::ill)).orElseThrow()).isCloseTo(4.0 / 9, within(1e-9));
        assertThat(lost.confounding(words(row -> row / 60))).isEmpty();
        assertThat(fit.confounding(words(ProtectionTest::ill))).isEmpty();
        assertThat(Math.abs(Vectors.cosine(Planted.column(fit.scores(), 0), truth)))
                .isGreaterThan(0.98);
        Projection fresh = fit.projector().project(Matrix.of(study(200, 1, 3)), BATCH, 1);
        assertThat(Math.abs(Vectors.cosine(Planted.column(fresh.scores(), 0), truth)))
                .isGreaterThan(0.95);
        assertThat(Vectors.each(fresh.assignments(words(ProtectionTest::ill)), AssignedLabel::label))
                .isEqualTo(words(ProtectionTest::ill));
        IntFunction<double[]> adjusted = fit.adjustedRows();
        assertThat(Math.abs(Vectors.cosine(
                        Vectors.of(ROWS, row -> adjusted.apply(row)[0] - fit.columnCenters()[0]), truth)))
                .isGreaterThan(0.98);
    }

    /** Within each diagnosis the batches' shares are alike, so least squares gives the mean of the two differences between batches. */
    @Test
    void theCorrectedMatrixLacksTheBatchesDifferenceWithinDiagnoses() {
        double[][] cells = study(30, 1, 2);
        cells[5][1] = Double.NaN;
        DoubleBinaryOperator mean = (kind, place) -> IntStream.range(0, ROWS)
                .filter(i -> ill(i) == kind && batch(i) == place)
                .mapToDouble(i -> cells[i][0])
                .average()
                .orElseThrow();
        double effect = (mean.applyAsDouble(0, 1)
                        - mean.applyAsDouble(0, 0)
                        + mean.applyAsDouble(1, 1)
                        - mean.applyAsDouble(1, 0))
                / 2;

        IntFunction<double[]> corrected = protectedFit(cells).correctedRows();

        assertThat(Vectors.of(ROWS, row -> corrected.apply(row)[0]))
                .containsExactly(Vectors.of(ROWS, row -> cells[row][0] - effect * (batch(row) - 0.5)), within(1e-5));
        assertThat(corrected.apply(5)[1]).isNaN();
    }

    @Test
    void aDiagnosisWithNoEffectMakesNoComponent() {
        assertThat(protectedFit(study(3000, 0, 2)).rank()).isZero();
    }

    @Test
    void effectsThatCannotBeToldApartAreRefused() {
        Oamp nested = Oamp.builder()
                .covariates(Covariates.of("donor", words(row -> row % 6)))
                .protect(ILL)
                .build();
        assertThatThrownBy(() -> nested.denoise(Matrix.of(study(30, 1, 2))))
                .hasMessageContaining("cannot be told from those of");
        assertThatThrownBy(Oamp.builder().protect(ILL)::build).isInstanceOf(InvalidInputException.class);
    }
}
