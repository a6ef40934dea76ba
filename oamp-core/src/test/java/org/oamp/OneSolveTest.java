package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Component;
import org.oamp.common.Engine;
import org.oamp.common.Scores;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Instance;

/** The solve as a whole: what it costs, and what it may depend on. */
class OneSolveTest {
    private static final double[][] NOISE = Planted.gaussian(500, 700, 1);
    private static final double[][] SCORES = Planted.gaussian(500, 6, 2);
    private static final double[][] LOADINGS = Planted.gaussian(700, 6, 3);

    /** Six components of falling strength, in columns whose noise differs by up to a factor of four. */
    private static final double[][] UNEVEN = Planted.cells(
            500,
            700,
            (i, j) -> (1 + j % 4) * NOISE[i][j]
                    + IntStream.range(0, 6)
                            .mapToDouble(c -> (0.8 - 0.1 * c) * SCORES[i][c] * LOADINGS[j][c])
                            .sum());

    private static Fit fit(Oamp.Builder builder, double[][] cells) {
        return builder.build().denoise(Matrix.of(cells));
    }

    @Test
    void theFirstComponentsDoNotDependOnTheRank() {
        double[][] few = fit(Oamp.builder().rank(2), UNEVEN).scores();
        double[][] many = fit(Oamp.builder().rank(10), UNEVEN).scores();

        for (int c = 0; c < 2; c++) {
            assertThat(Planted.column(few, c)).containsExactly(Planted.column(many, c), within(0.01));
        }
    }

    @Test
    void unevenNoiseTakesUnderThirtyPasses() {
        assertThat(fit(Oamp.builder().engine(Engine.KRYLOV), UNEVEN).passes()).isLessThan(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp", "mu2"})
    void theIterationRunsOnce(String law) {
        Instance instance = Planted.draw(500, 700, law, "rademacher", "rademacher", 4, 1.5);
        List<String> heard = new ArrayList<>();

        Oamp.builder().progress(heard::add).build().denoise(Matrix.of(instance.matrix()));

        assertThat(heard).containsOnlyOnce("Step 1");
    }

    @Test
    void noGainIsClaimedForGaussianFactorsInEvenNoise() {
        double[][] cells = Planted.cells(500, 700, (i, j) -> NOISE[i][j] + 0.1 * SCORES[i][0] * LOADINGS[j][0]);

        Component component = fit(Oamp.builder(), cells).components().get(0);

        assertThat(component.predictedCos2U()).isCloseTo(component.pcaCos2U(), within(0.005));
    }

    @Test
    void theClaimedGainIsTheTrueOne() {
        Fit fit = fit(Oamp.builder().rank(6), UNEVEN);

        double real = Recovery.missed(fit.pcaScores(), SCORES) - Recovery.missed(fit.scores(), SCORES);
        double claimed = fit.components().stream()
                .mapToDouble(one -> one.predictedCos2U() - one.pcaCos2U())
                .average()
                .orElseThrow();

        assertThat(fit.gainIsMeasured()).isTrue();
        assertThat(claimed).isBetween(real / 2, 1.2 * real);
    }

    @Test
    void loadingsAreOrthonormalInTheUsersUnits() {
        Block loadings = Recovery.block(fit(Oamp.builder().rank(10), UNEVEN).loadings());

        for (int a = 0; a < 10; a++) {
            for (int b = 0; b <= a; b++) {
                assertThat(Block.dot(loadings.vector(a), loadings.vector(b))).isCloseTo(a == b ? 1 : 0, within(1e-6));
            }
        }
    }

    @Test
    void linearScoresKeepTheSpreadOfAGroupThatDenoisedOnesNarrow() {
        double[][] cells = Planted.cells(500, 700, (i, j) -> NOISE[i][j] + (i % 2 - 0.5) * 0.4 * LOADINGS[j][0]);

        // Along a unit axis, noise of unit variance keeps it.
        assertThat(varianceOfEvenRows(fit(Oamp.builder().scores(Scores.LINEAR), cells)))
                .isCloseTo(1, within(0.25));
        assertThat(varianceOfEvenRows(fit(Oamp.builder(), cells))).isCloseTo(1.0 / 9, within(0.06));
    }

    private static double varianceOfEvenRows(Fit fit) {
        double[][] scores = fit.scores();
        double[] even = Vectors.of(scores.length / 2, i -> scores[2 * i][0]);
        return Vectors.mean(Vectors.squares(even)) - Math.pow(Vectors.mean(even), 2);
    }

    @Test
    void theAxesAreThoseOfTheSignalInTheUsersUnitsAndNotInTheWeightedOnes() {
        // The first component is the larger as given, and the second once the noisy columns are weighted down.
        double[][] cells = Planted.cells(
                500,
                700,
                (i, j) -> j % 2 == 0
                        ? 5 * NOISE[i][j] + 2 * SCORES[i][0] * LOADINGS[j][0]
                        : NOISE[i][j] + SCORES[i][1] * LOADINGS[j][1]);

        double[][] scores = fit(Oamp.builder().rank(1), cells).scores();

        assertThat(Recovery.missed(scores, Planted.cells(500, 1, (i, only) -> SCORES[i][0])))
                .isLessThan(0.05);
    }

    @Test
    void componentsThatMayBeNoiseAreNotFlatAndDoNotOutweighAWeakSignal() {
        double[][] cells = Planted.cells(500, 700, (i, j) -> NOISE[i][j] + 0.06 * SCORES[i][0] * LOADINGS[j][0]);

        Block scores = Recovery.block(fit(Oamp.builder().rank(30), cells).scores());

        assertThat(scores.norm(1) / scores.norm(0)).isBetween(0.2, 0.6);
        assertThat(Vectors.total(29, c -> scores.meanSquare(c + 1))).isLessThan(scores.meanSquare(0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.08})
    void newRowsSpreadAsFittedOnesDoAlongComponentsThatDoNotStandOut(double weakSignals) {
        double[][] many = Recovery.product(Planted.gaussian(500, 300, 4), Planted.gaussian(700, 300, 5));
        double[][] cells = Planted.cells(500, 700, (i, j) -> NOISE[i][j] + weakSignals * many[i][j]);
        Fit fit = fit(Oamp.builder().rank(15), Arrays.copyOf(cells, 40));

        Block fresh = Recovery.block(fit.projector()
                .project(Matrix.of(Arrays.copyOfRange(cells, 40, 500)))
                .scores());

        Block fitted = Recovery.block(fit.scores());
        for (int c = 0; c < 15; c++) {
            assertThat(Math.sqrt(fresh.meanSquare(c) / fitted.meanSquare(c))).isBetween(0.5, 1.5);
        }
    }

    @Test
    void stepsNeverLoseAWeakSignalThatPcaFinds() {
        for (int seed = 0; seed < 16; seed++) {
            double[][] normal = Planted.gaussian(200, 4, 100 + seed);
            double[][] scores = Planted.cells(200, 2, (i, c) -> normal[i][c] * Math.exp(0.5 * normal[i][c + 2] - 0.25));
            double[][] noise = Planted.gaussian(200, 400, 200 + seed);
            Fit fit = fit(
                    Oamp.builder().rank(2),
                    Planted.cells(
                            200,
                            400,
                            (i, j) -> noise[i][j]
                                    + 0.095 * scores[i][0] * LOADINGS[j][0]
                                    + 0.077 * scores[i][1] * LOADINGS[j][1]));

            assertThat(Recovery.missed(fit.scores(), scores))
                    .as("seed " + seed)
                    .isLessThan(Recovery.missed(fit.pcaScores(), scores) + 0.05);
        }
    }

    @Test
    void weightsAreKeptWhereManyComponentsStandOutOfVeryUnevenNoise() {
        double[][] scores = Planted.gaussian(400, 25, 1),
                noise = Planted.gaussian(400, 600, 3),
                logs = Planted.gaussian(600, 2, 4);
        double[][] signal = Recovery.product(scores, Planted.gaussian(600, 25, 2));
        double[][] cells = Planted.cells(
                400, 600, (i, j) -> 0.17 * signal[i][j] + Math.exp(0.6 * logs[i][0] + 0.7 * logs[j][1]) * noise[i][j]);

        Fit fit = Oamp.builder().rank(25).build().denoise(Matrix.of(cells));

        assertThat(Recovery.missed(fit.pcaScores(), scores)).isGreaterThan(0.6);
        assertThat(Recovery.missed(fit.u(), scores)).isLessThan(0.2);
    }

    @Test
    void aSizeFactorDoesNotMakeUnevenNoiseSlight() {
        double[][] scores = Planted.gaussian(400, 3, 1), loadings = Planted.gaussian(600, 3, 2);
        double[][] noise = Planted.gaussian(400, 600, 3), logs = Planted.gaussian(600, 2, 4);
        double[][] signal =
                Recovery.product(scores, Planted.cells(600, 3, (j, c) -> (c == 0 ? 40 : 1) * loadings[j][c]));
        double[][] cells = Planted.cells(
                400, 600, (i, j) -> 0.13 * signal[i][j] + Math.exp(0.5 * logs[i][0] + 0.7 * logs[j][1]) * noise[i][j]);

        Fit fit = Oamp.builder().rank(3).build().denoise(Matrix.of(cells));

        assertThat(Recovery.missed(fit.pcaScores(), scores)).isGreaterThan(0.4);
        assertThat(Recovery.missed(fit.u(), scores)).isLessThan(0.15);
    }

    @Test
    void oddRowsKeepTheirComponentsWhereNearlyAllIsSignal() {
        double[][] scores = Planted.gaussian(300, 30, 1),
                loadings = Planted.gaussian(200, 30, 2),
                noise = Planted.gaussian(300, 200, 3);
        double[][] signal = Recovery.product(scores, Planted.cells(200, 30, (j, c) -> loadings[j][c] / (c + 1)));
        double[][] cells = Planted.cells(300, 200, (i, j) -> signal[i][j] + (i < 5 ? 3 : 0.05) * noise[i][j]);

        Fit fit = Oamp.builder().rank(12).build().denoise(Matrix.of(cells));

        assertThat(Recovery.missed(fit.scores(), fit.pcaScores())).isLessThan(0.005);
        assertThat(fit.components()).allMatch(own -> own.predictedCos2U() - own.pcaCos2U() < 0.01);
    }
}
