package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class FactorModelTest {
    private static final double[][] SCORES = Planted.gaussian(400, 1, 1);
    private static final double[][] NOISE = Planted.gaussian(400, 30, 2);

    private static double[][] table() {
        return Planted.cells(400, 30, (i, j) -> j + SCORES[i][0] * Math.cos(j) + (1 + j % 2) * NOISE[i][j]);
    }

    @Test
    void theNoiseAndTheFactorsAreThePlantedOnesDespiteAGrossEntry() {
        double[][] table = table();
        table[3][4] = 1e7;
        double[][] lines = FactorModel.of(Oamp.builder().rank(1).build().denoise(Matrix.of(table)));
        for (int j = 0; j < 30; j++) {
            assertThat(lines[j][0]).isCloseTo(j, within(0.4));
            assertThat(lines[j][1] / (1 + j % 2)).isCloseTo(1, within(0.15));
            assertThat(lines[j][2] * Math.signum(lines[0][2])).isCloseTo(Math.cos(j), within(0.35));
        }
    }

    @Test
    void aShareOfTheVarianceGivesTheRankThatTheSpectrumDoes() {
        // Orthogonal waves, whose variances are 16, 9, 4 and 1.
        Matrix waves = Matrix.of(Planted.cells(64, 4, (i, j) -> (4 - j) * Math.cos(2 * Math.PI * i * (j + 1) / 64)));
        assertThat(DoubleStream.of(0.5, 0.55, 0.82, 0.85, 0.98)
                        .mapToObj(share -> Oamp.builder()
                                .varianceShare(share)
                                .build()
                                .denoise(waves)
                                .rank()))
                .containsExactly(1, 2, 2, 3, 4);
    }
}
