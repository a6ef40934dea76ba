package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A prior that was learned from two tight groups must not overrule a row that is plainly neither. */
class AdmixtureTest {
    private static final int COLUMNS = 600;
    private static final double[][] CENTRES = Planted.gaussian(3, COLUMNS, 1);
    private static final double[] SHARES = {0.2, 0.35, 0.5, 0.65, 0.8};

    /** Rows that have these shares of the second group. */
    private static Matrix people(int count, IntToDoubleFunction share, long seed) {
        double[][] noise = Planted.gaussian(count, COLUMNS, seed);
        return Matrix.of(Planted.cells(
                count,
                COLUMNS,
                (i, j) -> (1 - share.applyAsDouble(i)) * CENTRES[0][j]
                        + share.applyAsDouble(i) * CENTRES[1][j]
                        + noise[i][j]));
    }

    private static Fit panel() {
        return Oamp.builder().build().denoise(people(200, i -> i % 2, 2));
    }

    /** The fit's last two rows are one of each group. */
    private static void assertPlaced(Fit fit, double[][] scores, double[][] deviations) {
        double first = fit.scores()[198][0];
        double span = fit.scores()[199][0] - first;
        for (int i = 0; i < SHARES.length; i++) {
            assertThat((scores[i][0] - first) / span)
                    .isCloseTo(SHARES[i], within(0.1))
                    .isCloseTo(SHARES[i], within(4 * deviations[i][0] / Math.abs(span)));
        }
    }

    @Test
    void newRowsBetweenTheGroupsStayBetweenThem() {
        Fit fit = panel();
        Projection study = fit.projector().project(people(SHARES.length, i -> SHARES[i], 3));
        assertPlaced(fit, study.scores(), study.scoresSd());
        assertThat(study.warnings()).isEmpty();
    }

    @Test
    void aFewSuchRowsInsideTheFitDoToo() {
        Fit fit = Oamp.builder().build().denoise(people(200, i -> i < SHARES.length ? SHARES[i] : i % 2, 2));
        assertPlaced(fit, fit.scores(), fit.scoresSd());
    }

    @Test
    void aPriorThatWasGivenStaysAsGiven() {
        Fit fit = Oamp.builder().uPrior("rademacher").build().denoise(people(200, i -> i % 2, 2));
        assertThat(Math.abs(fit.projector().project(people(1, i -> 0.3, 3)).u()[0][0]))
                .isCloseTo(1, within(1e-3));
    }

    @Test
    void aRowFromAnotherGroupOrFarBeyondTheseIsFlagged() {
        double[][] noise = Planted.gaussian(3, COLUMNS, 4);
        Projection study = panel().projector()
                .project(Matrix.of(Planted.cells(
                        3,
                        COLUMNS,
                        (i, j) -> noise[i][j]
                                + (i == 0
                                        ? CENTRES[0][j]
                                        : i == 1 ? CENTRES[2][j] : 3 * CENTRES[1][j] - 2 * CENTRES[0][j]))));
        assertThat(IntStream.range(0, 3).filter(study::isUnfamiliar)).containsExactly(1, 2);
        assertThat(study.warnings()).singleElement().asString().contains("unlike any in the fit", "2, 3");
    }
}
