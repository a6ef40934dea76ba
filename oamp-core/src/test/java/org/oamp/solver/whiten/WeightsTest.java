package org.oamp.solver.whiten;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.Planted;
import org.oamp.common.Progress;
import org.oamp.common.Use;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.Prepared;
import org.oamp.solver.shared.NoiseStage;
import org.oamp.solver.shared.Whitened;

class WeightsTest {
    private static final double[][] NOISE = Planted.gaussian(400, 300, 1);
    private static final double[][] FACTORS = Planted.gaussian(400, 2, 2);

    private static Whitened whitened(double[][] cells) {
        Decomposer decomposer = Prepared.decomposer(cells);
        return NoiseStage.of(
                decomposer,
                Prepared.svd(decomposer),
                new NoiseParts(Use.AUTO, Use.AUTO, Use.AUTO, Use.AUTO, Use.AUTO, true),
                Progress.NONE);
    }

    @Test
    void columnsAreWeightedByTheirNoiseAndNotByTheirSignal() {
        double[][] cells = Planted.cells(
                400, 300, (i, j) -> (j % 2 == 0 ? 1 : 5) * (NOISE[i][j] + 0.3 * FACTORS[i][0] * FACTORS[j][1]));

        Whitened found = whitened(cells);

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
        Whitened found = whitened(Planted.cells(400, 300, (i, j) -> NOISE[i][j] + 0.3 * FACTORS[i][0] * FACTORS[j][1]));

        assertThat(found.isPlain()).isTrue();
        assertThat(found.settled()).isTrue();
        assertThat(found.decisions()).isNotEmpty().noneMatch(Decision::used);
    }

    @Test
    void noiseThatGrowsWithTheScoresInTheLoadedColumnsIsMeasured() {
        double[][] cells = Planted.cells(400, 300, (i, j) -> j < 30 && i < 40 ? 6 + 1.5 * NOISE[i][j] : NOISE[i][j]);
        Decomposer decomposer = Prepared.decomposer(cells);

        double[] ratios = LoadedNoise.ratios(Prepared.svd(decomposer).counting(1), decomposer.matrix());

        // Those rows have a variance of 2.25 there, and of 1.125 over all columns.
        assertThat(ratios[0] / ratios[399]).isCloseTo(2, withinPercentage(15));
    }
}
