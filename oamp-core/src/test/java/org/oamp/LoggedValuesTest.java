package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Normalization;
import org.oamp.prepare.LoggedValues;

class LoggedValuesTest {
    private static final double[][] COUNTS = Planted.mapped(Planted.gaussian(40, 30, 1), x -> Math.rint(x * x));
    private static final Matrix LOGGED = Matrix.of(Planted.mapped(COUNTS, Math::log1p));
    private static final Oamp OAMP =
            Oamp.builder().normalize(Normalization.LOG_COUNTS).rank(1).build();

    @Test
    void logarithmsOfLogarithmsGetAWarning() {
        assertThat(OAMP.denoise(LOGGED).warnings().toString()).contains("logged already");
        assertThat(OAMP.denoise(Matrix.of(COUNTS))
                        .projector()
                        .project(LOGGED)
                        .warnings()
                        .toString())
                .contains("logged already");
        assertThat(Oamp.builder().rank(1).build().denoise(LOGGED).warnings().toString())
                .doesNotContain("logged already");
    }

    /** Small counts, shares of a total, and counts that were scaled up. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.001, 33.3})
    void countsInAnyUnitGetNone(double unit) {
        assertThat(LoggedValues.about(Planted.stored(Planted.mapped(COUNTS, x -> unit * x), false), 100))
                .isEmpty();
    }
}
