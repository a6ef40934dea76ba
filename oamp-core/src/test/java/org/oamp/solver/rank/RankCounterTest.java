package org.oamp.solver.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;

class RankCounterTest {
    @Test
    void aVectorHasTheNoiseOfTheLinesThatItsSignalRestsOn() {
        // The signal is in a tenth of the columns, whose variance of 4 is 3.08 times the mean one.
        double[][] noise = Planted.gaussian(300, 500, 1);
        double[][] scores = Planted.gaussian(300, 1, 2);
        Decomposer decomposer = Prepared.decomposer(
                Planted.cells(300, 500, (i, j) -> j < 50 ? scores[i][0] + 2 * noise[i][j] : noise[i][j]));

        TruncatedSvd svd = decomposer.converged(Prepared.svd(decomposer), 1);

        assertThat(svd.inflations().u()[0]).isCloseTo(4 / 1.3, withinPercentage(10));
        assertThat(svd.inflations().v()[0]).isCloseTo(1, withinPercentage(5));
    }

    /** A strength of s times the fourth root of the number of entries leaves an outlier if s is above one. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5, 24})
    void countsTheComponentsAboveTheThresholdAndNotThoseBelow(int strong) {
        double[][] noise = Planted.gaussian(300, 500, 1);
        double[][] scores = Planted.gaussian(300, strong + 2, 2);
        double[][] loadings = Planted.gaussian(500, strong + 2, 3);
        double threshold = Math.pow(300 * 500, -0.25);
        Decomposer decomposer = Prepared.decomposer(Planted.cells(
                300,
                500,
                (i, j) -> noise[i][j]
                        + IntStream.range(0, strong + 2)
                                .mapToDouble(c -> (c < strong ? 3 : 0.5) * threshold * scores[i][c] * loadings[j][c])
                                .sum()));

        assertThat(decomposer.converged(Prepared.svd(decomposer), 1).count()).isEqualTo(strong);
    }
}
