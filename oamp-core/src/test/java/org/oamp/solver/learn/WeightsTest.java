package org.oamp.solver.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.Planted;
import org.oamp.common.Progress;
import org.oamp.common.Use;
import org.oamp.solver.learn.NoiseLearner.LearnedModel;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.Prepared;

class WeightsTest {
    private static final double[][] NOISE = Planted.gaussian(400, 300, 1);
    private static final double[][] FACTORS = Planted.gaussian(400, 2, 2);

    static LearnedModel whitened(double[][] cells) {
        Decomposer decomposer = Prepared.decomposer(cells);
        return NoiseLearner.learn(
                decomposer,
                Prepared.svd(decomposer),
                new NoiseParts(Use.AUTO, Use.AUTO, Use.AUTO, Use.AUTO, Use.AUTO, true),
                Progress.NONE);
    }

    @Test
    void columnsAreWeightedByTheirNoiseAndNotByTheirSignal() {
        double[][] cells = Planted.cells(
                400, 300, (i, j) -> (j % 2 == 0 ? 1 : 5) * (NOISE[i][j] + 0.3 * FACTORS[i][0] * FACTORS[j][1]));

        LearnedModel found = whitened(cells);

        double[] gains = found.svd().gains().u();
        assertThat(found.svd().count()).isEqualTo(1);
        assertThat(IntStream.range(0, 150)
                        .mapToDouble(j -> gains[2 * j] / gains[2 * j + 1])
                        .average()
                        .orElseThrow())
                .isCloseTo(5, withinPercentage(4));
    }

    @Test
    void evenNoiseIsLeftAsItIs() {
        LearnedModel found =
                whitened(Planted.cells(400, 300, (i, j) -> NOISE[i][j] + 0.3 * FACTORS[i][0] * FACTORS[j][1]));

        assertThat(found.isPlain()).isTrue();
        assertThat(found.isSettled()).isTrue();
        assertThat(found.decisions()).isNotEmpty().noneMatch(Decision::used);
    }

    @Test
    void aColumnThatIsAComponentOfPcaByItselfIsTakenForNoise() {
        double[][] cells = Planted.cells(
                400, 300, (i, j) -> (j == 0 ? 30 : 1) * NOISE[i][j] + 0.3 * FACTORS[i][0] * FACTORS[j][1]);

        LearnedModel found = whitened(cells);

        double[] gains = found.svd().gains().u();
        assertThat(found.svd().count()).isEqualTo(1);
        assertThat(gains[1] / gains[0]).isBetween(10.0, 35.0);
    }
}
