package org.oamp.solver.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

class SplitHalvesTest {

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.6})
    void anAxisLeaksAsMuchAsAndersonsFormulaSays(double second) {
        double leak = IntStream.range(0, 60)
                .mapToDouble(seed -> {
                    double[][] draws = Planted.gaussian(4_000, 2, seed);
                    Block crossing = Block.of(4_000, 2, (i, c) -> draws[i][c] * Math.sqrt(c == 0 ? 1 : second));
                    return SplitHalves.variances(crossing, SmallMatrix.identity(crossing.width()), 1, seed)[0];
                })
                .average()
                .orElseThrow();

        assertThat(leak).isCloseTo(second / Math.pow(1 - second, 2) / 4_000, withinPercentage(25));
    }
}
