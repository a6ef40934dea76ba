package org.oamp.solver.rank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;

class RankCounterTest {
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
