package org.oamp.solver.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.oamp.Planted;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.learn.NoiseLearner.LearnedModel;
import org.oamp.solver.rank.Prepared;
import org.oamp.theory.Side;

/** Each part of the noise model, on noise whose law is known. The 300 columns are the operator's shorter side. */
class NoiseLearnerTest {
    private static final double[][] NOISE = Planted.gaussian(400, 300, 1);
    private static final double[][] SCORES = Planted.gaussian(400, 60, 2);
    private static final double[][] LOADINGS = Planted.gaussian(300, 60, 3);

    @Test
    void theWhitenerPredictsWhatAnAutoregressionShares() {
        double[][] shared = Planted.autoregressive(400, 300, 0.8, 4);

        LearnedModel found = WeightsTest.whitened(
                Planted.cells(400, 300, (i, j) -> shared[i][j] + 0.2 * SCORES[i][0] * LOADINGS[j][0]));

        assertThat(found.svd().model().neighbours(Side.U).predictedShare(300)).isCloseTo(0.64, within(0.03));
        assertThat(found.svd().count()).isEqualTo(1);
    }

    @Test
    void smoothSignalThatReachesFarColumnsIsNotWhitened() {
        LearnedModel found = WeightsTest.whitened(Planted.cells(
                400,
                300,
                (i, j) -> 0.3 * NOISE[i][j]
                        + Vectors.total(40, c -> SCORES[i][c] * Math.cos(0.02 * (c + 1) * j + c) / (c + 3))));

        assertThat(found.svd().model().whitener().isNone()).isTrue();
    }

    @Test
    void gapsThatFollowBatchesAreRefilledUntilTheirEchoesAreGone() {
        double[][] cells = Planted.cells(
                400, 300, (i, j) -> i % 4 == j % 4 ? Double.NaN : NOISE[i][j] + 2 * SCORES[i][0] * LOADINGS[j][0]);

        LearnedModel found = WeightsTest.whitened(cells);

        assertThat(Prepared.svd(Prepared.decomposer(cells)).count()).isGreaterThan(3);
        assertThat(found.isSettled()).isTrue();
        assertThat(found.svd().above(found.leak()).count()).isEqualTo(1);
    }

    @Test
    void weightsThatFollowTheSignalOfRareItemsAreVetoed() {
        double[][] traits = Planted.gaussian(2_000, 16, 5);
        double[][] items = Planted.cells(2_000, 15, (i, j) -> {
            double threshold = j % 3 == 0 ? -0.5 : 1.9;
            return 0.65 * traits[i][15] + 0.76 * traits[i][j] > threshold ? (j % 3 == 0 ? 2.2 : 6) : 0;
        });

        LearnedModel found = WeightsTest.whitened(items);

        assertThat(found.decisions())
                .anyMatch(own -> own.part().equals("weights") && own.reason().contains("held out"));
    }
}
