package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Instance;

/** What a fit says of its own size and error, against the planted truth, with either side the longer. */
class ReportedErrorsTest {
    private static final double THETA = 1.6;

    @ParameterizedTest
    @CsvSource({"400, 1000", "1000, 400"})
    void deviationsAreTheActualErrorsAndTheVarianceExplainedIsTheSignals(int rows, int columns) {
        Instance instance = Planted.draw(rows, columns, "mp", "rademacher", "rademacher", 1, THETA);
        Fit fit = Oamp.builder()
                .noise("mp")
                .theta(THETA)
                .uPrior("rademacher")
                .vPrior("rademacher")
                .build()
                .denoise(Matrix.of(instance.matrix()));

        assertCalibrated(fit.u(), fit.uSd(), instance.signals().u());
        assertCalibrated(fit.v(), fit.vSd(), instance.signals().v());
        double total = Arrays.stream(instance.matrix())
                .mapToDouble(row -> Block.dot(row, row))
                .sum();
        assertThat(fit.components().get(0).varianceExplained() / (THETA * THETA / total))
                .isCloseTo(1, within(0.1));
    }

    private static void assertCalibrated(double[][] means, double[][] deviations, double[][] truth) {
        // An entry that is +1 or -1 has a variance of one less its mean squared.
        assertThat(Planted.column(deviations, 0))
                .containsExactly(
                        Vectors.of(means.length, i -> Math.sqrt(Math.max(0, 1 - means[i][0] * means[i][0]))),
                        within(1e-4));
        double claimed = Math.pow(Vectors.rootMeanSquare(Planted.column(deviations, 0)), 2);
        assertThat(claimed).isCloseTo(1 - Instance.cos2(means, truth, 0), within(0.05));
    }
}
