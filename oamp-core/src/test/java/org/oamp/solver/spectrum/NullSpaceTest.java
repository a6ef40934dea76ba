package org.oamp.solver.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.prepare.Preparation;

class NullSpaceTest {
    private static final int ROWS = 300;
    private static final int COLUMNS = 2_000;

    /** The operator's mean eigenvalue is one, so white noise starts at 0.38. */
    private static Block found(double[][] cells, int known) {
        Operator operator = new Preparation(Planted.stored(cells, false), column -> 1)
                .run(Axis.NONE, Axis.NONE)
                .operator();
        return NullSpace.of(operator, known, 0.19, 1);
    }

    /** The first few pairs of rows add up to zero. */
    private static double[][] paired(int pairs) {
        double[][] noise = Planted.gaussian(ROWS, COLUMNS, 1);
        return Planted.cells(ROWS, COLUMNS, (i, j) -> i < 2 * pairs && i % 2 == 1 ? -noise[i - 1][j] : noise[i][j]);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16, 37})
    void everyPlantedDirectionIsFoundAndNoOther(int pairs) {
        Block basis = found(paired(pairs), 0);

        assertThat(basis.width()).isEqualTo(pairs);
        for (int pair = 0; pair < pairs; pair++) {
            int own = pair;
            Block planted = Block.of(ROWS, 1, (i, only) -> i / 2 == own ? 1 : 0).normalized();
            assertThat(planted.orthogonalTo(basis).norm(0)).isCloseTo(0, within(0.01));
        }
    }

    @Test
    void neitherWhatIsKnownNorTheSmallEigenvaluesOfSmoothNoiseAreReported() {
        double[][] smooth = Planted.autoregressive(/* rows= */ COLUMNS, /* columns= */ ROWS, 0.95, 2);

        assertThat(found(paired(3), 3).width()).isZero();
        assertThat(found(smooth, 0).width()).isZero();
    }
}
