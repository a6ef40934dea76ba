package org.oamp.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;

class PlacesTest {
    private static Posteriors belief(double mean, double variance) {
        return Posteriors.uncorrelated(Block.of(1, 1, (i, c) -> mean), Block.of(1, 1, (i, c) -> variance));
    }

    /** The posterior mean is zero, and the row's own evidence has a standard error of one. */
    @ParameterizedTest
    @CsvSource({
        "2, 0, 1, 1, 2",
        "2, 0.5, 1, 1, 1",
        "2, 0.5, 1, 0.1, 1.9",
        "20, 0.5, 1, 1, 17",
        "20, 0.5, 9, 1, 19",
        "20, 1, 1, 0.1, 0"
    })
    void aRowMovesPartOfTheWayAndNeverFar(double linear, double share, double level, double evidence, double score) {
        Places places = Places.of(
                new Estimate(belief(0, 0.1), belief(linear, 1), List.of()),
                new double[] {level},
                new double[] {share},
                new double[] {evidence});

        assertThat(places.scores().get(0, 0)).isCloseTo(score, within(1e-12));
        assertThat(places.means().get(0, 0)).isZero();
    }
}
