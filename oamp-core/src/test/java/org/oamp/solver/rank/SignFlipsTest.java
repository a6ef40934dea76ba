package org.oamp.solver.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;

class SignFlipsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void copiedColumnsPutAsManyTimesTheNoiseIntoAFlatComponent(int copies) {
        double[][] noise = Planted.gaussian(1_000, 640, 1);
        double[][] scores = Planted.gaussian(1_000, 1, 2);
        Decomposer decomposer =
                Prepared.decomposer(Planted.cells(1_000, 640, (i, j) -> 2 * scores[i][0] + noise[i][j / copies]));
        TruncatedSvd svd = Prepared.svd(decomposer).counting(1);

        SignFlips flips = new SignFlips(
                svd, Prepared.columns(decomposer), IntStream.range(0, 640).toArray());

        assertThat(flips.variance(0, 1) / svd.noise().variance()).isCloseTo(copies, withinPercentage(12));
    }
}
