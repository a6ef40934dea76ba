package org.oamp.solver.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.Planted;
import org.oamp.data.Reweighable;

class TailsTest {
    private static final double[] GAUSSIAN = Planted.gaussian(1, 50_000, 1)[0];

    @Test
    void gaussianNoiseAndOneSidedEventsAreNotHeavy() {
        assertThat(Tails.areHeavy(GAUSSIAN)).isFalse();
        assertThat(Tails.areHeavy(IntStream.range(0, GAUSSIAN.length)
                        .mapToDouble(i -> GAUSSIAN[i] + (i % 100 == 0 ? 15 : 0))
                        .toArray()))
                .isFalse();
    }

    @Test
    void contaminatedNoiseIsCutAboutWhereHuberCutsIt() {
        double[] residuals = IntStream.range(0, GAUSSIAN.length)
                .mapToDouble(i -> GAUSSIAN[i] * (i % 20 == 0 ? 10 : 1))
                .toArray();

        Reweighable.Clipping clipping = Tails.clipping(residuals);

        assertThat(Tails.areHeavy(residuals)).isTrue();
        // The minimax bound for a contamination of 5% is 1.40, inside which lie 83.8% of the clean entries and 11% of
        // the others.
        assertThat(clipping.bound()).isCloseTo(1.4, within(0.1));
        assertThat(clipping.inside()).isCloseTo(0.95 * 0.838 + 0.05 * 0.11, within(0.02));
    }
}
