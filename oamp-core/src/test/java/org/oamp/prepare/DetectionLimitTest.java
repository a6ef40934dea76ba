package org.oamp.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.Planted;
import org.oamp.data.Entries;
import org.oamp.numerics.censored.CensoredGaussian;

class DetectionLimitTest {
    private static double[] fills(double[][] table) {
        Entries cells = Planted.stored(table, false);
        return new DetectionLimit(cells)
                .fills(cells, false).stream()
                        .mapToDouble(CensoredGaussian::fill)
                        .toArray();
    }

    @ParameterizedTest
    @CsvSource({"0, 0.7978845608", "1, 0.2875999709", "-2, 2.3732155328", "-5, 5.1865039671", "-20, 20.049753069"})
    void theHazardIsTheInverseOfMillsRatio(double z, double tabulated) {
        assertThat(CensoredGaussian.hazard(z)).isCloseTo(tabulated, within(1e-8));
    }

    @Test
    void aGapIsFilledWithTheMeanOfWhatWasHiddenAndAnAccidentIsNot() {
        double[][] noise = Planted.gaussian(4_000, 8, 1);
        double[][] whole = Planted.cells(4_000, 8, (i, j) -> 19.5 + j * j / 4.0 + noise[i][j]);
        double[][] table = Planted.mapped(whole, value -> value < 20 ? Double.NaN : value);
        table[0][7] = Double.NaN;

        double[] fills = fills(table);

        for (int j = 0; j < 3; j++) {
            assertThat(fills[j])
                    .isCloseTo(
                            Arrays.stream(Planted.column(whole, j))
                                    .filter(value -> value < 20)
                                    .average()
                                    .orElseThrow(),
                            within(0.06));
        }
        assertThat(fills[7]).isNaN();
    }
}
