package org.oamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.data.Operator;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.prepare.PreparedMatrix;
import org.oamp.theory.Sides;

class FoldTest {
    @ParameterizedTest
    @CsvSource({"15, 30, 1", "20, 25, 1", "15, 25, 1", "20, 12, 2"})
    void itsProductsAreThoseOfTheCellsThatItKeeps(int rows, int columns, int passes) {
        double[][] cells = Planted.gaussian(20, 30, 1);
        PreparedMatrix whole = PreparedMatrix.of(Planted.stored(cells, false), Axis.NONE, Axis.NONE, Workers.SERIAL);
        Fold fold = new Fold(
                whole.operator(), new Sides<>(Subset.where(20, i -> i < rows), Subset.where(30, j -> j < columns)), 1);
        Block y = Block.of(
                fold.rows(), fold.columns(), (i, j) -> (rows > columns ? cells[j][i] : cells[i][j]) / whole.unit());
        Block left = Block.of(fold.rows(), 2, (i, j) -> Math.cos(i + 7 * j));
        SmallMatrix transposed = y.inner(left);

        Operator.Products both = fold.gramTimesAndTransposeTimes(left.slice(0, 1), left.slice(1, 2));

        assertThat(fold.passes()).isEqualTo(passes);
        assertThat(both.gram().vector(0)).containsExactly(y.times(transposed).vector(0), within(1e-12));
        assertThat(both.transposed().vector(0))
                .containsExactly(Block.of(fold.columns(), 2, transposed::get).vector(1), within(1e-12));
        Block joint = fold.gramTimesAndTimes(left.slice(0, 1), both.transposed());
        for (int j = 0; j < 2; j++) {
            assertThat(joint.vector(j)).containsExactly(y.times(transposed).vector(j), within(1e-12));
        }
    }
}
