package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Axis;
import org.oamp.common.Status;
import org.oamp.paper.simulation.Instance;

/** What happens when the noise is not rotationally invariant. */
class GuardTest {
    @Test
    void whereNoStepHelpsTheResultIsPcaShrunk() {
        // A power law of directions, as images have: there is no noise floor, and no shape to learn.
        double[][] weights = Planted.gaussian(200, 60, 1);
        double[][] patterns = Planted.gaussian(60, 150, 2);
        Matrix matrix = Matrix.of(Planted.cells(
                200,
                150,
                (i, j) -> IntStream.range(0, 60)
                        .mapToDouble(k -> weights[i][k] * patterns[k][j] / (k + 1))
                        .sum()));
        Fit fit = Oamp.builder().rank(3).build().denoise(matrix);
        assertThat(fit.status()).isEqualTo(Status.SHRUNKEN_PCA);
        assertThat(fit.modelFits()).isFalse();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("unreliable"));
        for (int c = 0; c < 3; c++) {
            assertThat(Instance.cos2(fit.u(), fit.pcaU(), c)).isCloseTo(1, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepThatHelpsHeldOutDataIsKeptOnEitherSide(boolean transposed) {
        double[][] noise = Planted.gaussian(300, 400, 3);
        double[][] truth = Planted.cells(300, 1, (i, j) -> i % 2 - 0.5);
        double[] loadings = Planted.column(Planted.gaussian(400, 1, 4), 0);
        Matrix matrix = Matrix.of(Planted.cells(
                300, 400, (i, j) -> 0.26 * truth[i][0] * loadings[j] + (i % 3 == 0 ? 1.25 : 0.9) * noise[i][j]));
        Fit fit = Oamp.builder().rank(1).center(Axis.NONE).build().denoise(transposed ? matrix.transpose() : matrix);
        assertThat(fit.status()).isEqualTo(Status.STOPPED_EARLY);
        assertThat(Instance.cos2(transposed ? fit.v() : fit.u(), truth, 0))
                .isGreaterThan(Instance.cos2(transposed ? fit.pcaV() : fit.pcaU(), truth, 0) + 0.08);
    }
}
