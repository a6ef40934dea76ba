package org.oamp.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.data.Entries;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.Operator;
import org.oamp.numerics.kernel.OnThreads;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.theory.Side;

@ExtendWith(OnThreads.class)
class OperatorTest {

    /** The prepared matrix, written out the slow way. */
    private static double[][] prepared(double[][] cells, Axis center, Axis scale) {
        double[][] centred = Planted.cells(
                cells.length,
                cells[0].length,
                (i, j) -> cells[i][j]
                        - (center == Axis.NONE
                                ? 0
                                : through(cells, center, i, j).average().orElseThrow()));
        return Planted.cells(
                cells.length,
                cells[0].length,
                (i, j) -> centred[i][j]
                        / (scale == Axis.NONE
                                ? 1
                                : Math.sqrt(through(centred, scale, i, j)
                                        .map(x -> x * x)
                                        .average()
                                        .orElseThrow())));
    }

    private static DoubleStream through(double[][] cells, Axis axis, int row, int column) {
        return Arrays.stream(axis == Axis.ROWS ? cells[row] : Planted.column(cells, column));
    }

    private static void assertProductsMatch(
            double[][] cells, boolean single, Axis center, Axis scale, double[][] expected, double tolerance) {
        PreparedMatrix prepared = new Preparation(Planted.stored(cells, single), column -> 1).run(center, scale);
        Operator operator = prepared.operator();
        Block y = Block.of(
                operator.rows(),
                operator.columns(),
                (i, j) -> (prepared.shorter() == Side.V ? expected[j][i] : expected[i][j]) / prepared.unit());
        Block left = Block.of(operator.rows(), 3, (i, j) -> Math.cos(i + 7 * j));
        Block right = Block.of(operator.columns(), 3, (i, j) -> Math.sin(i * (j + 1)));
        SmallMatrix transposed = y.inner(left);
        assertClose(operator.transposeTimes(left), Block.of(operator.columns(), 3, transposed::get), tolerance);
        assertClose(operator.times(right), y.times(SmallMatrix.of(operator.columns(), 3, right::get)), tolerance);
        assertClose(operator.gramTimes(left), y.times(transposed), tolerance);
        assertClose(operator.gram(), Block.of(y.transposed().inner(y.transposed())), tolerance);
        assertClose(
                operator.gramTimesAndTimes(left, right),
                y.times(transposed).append(y.times(SmallMatrix.of(operator.columns(), 3, right::get))),
                tolerance);
        Operator.Products both = operator.gramTimesAndTransposeTimes(left.slice(0, 1), left.slice(1, 3));
        assertThat(both.gram().width()).isOne();
        assertClose(both.gram(), y.times(transposed).slice(0, 1), tolerance);
        assertClose(both.transposed(), Block.of(operator.columns(), 3, transposed::get), tolerance);
        assertThat(y.inner(y).trace()).isCloseTo(operator.sumOfSquares(), withinPercentage(1e-4));
        assertThat(operator.passes()).isEqualTo(6);

        int[] groups =
                IntStream.range(0, operator.columns()).map(j -> j * 7 % 40).toArray();
        Block levels = Block.indicators(groups, 40).scaled(g -> Math.cos(g));
        Block effects = Block.of(operator.rows(), 40, (i, g) -> Math.sin(i + g * g));
        assertThat(levels.isSparse()).isTrue();
        assertClose(operator.times(levels), y.times(SmallMatrix.of(levels.length(), 40, levels::get)), tolerance);
        assertThat(operator.rowDots(effects, levels))
                .containsExactly(levels.dense().rowDots(Block.of(y.inner(effects))), within(tolerance));
    }

    private static void assertClose(Block actual, Block expected, double tolerance) {
        for (int j = 0; j < expected.width(); j++) {
            assertThat(actual.vector(j)).containsExactly(expected.vector(j), within(tolerance));
        }
    }

    @Property(seed = "3", tries = 60)
    void productsAreThoseOfTheCentredAndScaledMatrix(
            @ForAll @IntRange(min = 3, max = 70) int rows,
            @ForAll @IntRange(min = 3, max = 70) int columns,
            @ForAll Axis center,
            @ForAll Axis scale,
            @ForAll boolean single) {
        double[][] cells = Planted.mapped(Planted.gaussian(rows, columns, rows), x -> (float) (3 + x));
        assertProductsMatch(cells, single, center, scale, prepared(cells, center, scale), single ? 3e-4 : 1e-11);
    }

    @ParameterizedTest
    @CsvSource({"1e30, 0", "1e-30, 0", "1, 1e5"})
    void floatsOfExtremeSizeOrOffsetLoseNothing(double size, double offset) {
        double[][] cells = Planted.mapped(Planted.gaussian(20, 30, 1), x -> (float) (offset + size * x));
        assertProductsMatch(cells, true, Axis.COLUMNS, Axis.NONE, prepared(cells, Axis.COLUMNS, Axis.NONE), 1e-8);
    }

    /** The lines pass the end of a slab of doubles and of a batch, and the second column is a thousandth of the others. */
    @Test
    void theGramMatrixTakesOnePassAndKeepsAWeakColumnBesideLargeMeans() {
        double[][] noise = Planted.gaussian(2_501, 5, 3);
        double[][] cells = Planted.cells(2_501, 5, (i, j) -> (float) (1_000 + noise[i][j] * (j == 1 ? 1e-3 : 1)));
        Block centred = new Block(5, prepared(cells, Axis.COLUMNS, Axis.NONE)).transposed();
        SmallMatrix expected = centred.inner(centred);
        double[][] copy = Planted.mapped(cells, x -> x);
        for (Entries stored : List.of(
                Planted.stored(cells, true), EntriesBuilder.adopting(copy).build())) {
            PreparedMatrix prepared = new Preparation(stored, column -> 1).run(Axis.COLUMNS, Axis.NONE);
            Block gram = prepared.operator().gram().scaled(c -> prepared.unit() * prepared.unit());
            assertThat(prepared.operator().passes()).isOne();
            assertThat(gram.get(1, 1)).isCloseTo(expected.get(1, 1), within(1e-12));
            assertClose(gram, Block.of(expected), 1e-9);
        }
    }

    @Test
    void aSumOverManyFloatLinesKeepsItsAccuracy() {
        Operator operator = new Preparation(
                        Planted.stored(Planted.cells(2, 300_000, (i, j) -> 0.1f), true), column -> 1)
                .run(Axis.NONE, Axis.NONE)
                .operator();
        // Y Y' is all ones here. Running sums in float would be off by about 1e-3.
        assertThat(operator.gramTimes(new Block(2, new double[] {1, 1})).get(0, 0))
                .isCloseTo(2, within(1e-5));
    }

    @Test
    void missingCellsStandAtTheirColumnsMeanAndGappyLinesAreWeightedUp() {
        double[][] holed = {{1, 5, 2}, {Double.NaN, 6, 7}, {4, 8, Double.NaN}, {7, 1, 0}};
        double[][] filled = {{1, 5, 2}, {4, 6, 7}, {4, 8, 3}, {7, 1, 0}};
        double[][] centred = prepared(filled, Axis.COLUMNS, Axis.NONE);
        double[] rowShares = {1.2, 0.8, 0.8, 1.2};
        double[] columnShares = {0.9, 1.2, 0.9};
        assertProductsMatch(
                holed,
                false,
                Axis.COLUMNS,
                Axis.NONE,
                Planted.cells(4, 3, (i, j) -> centred[i][j] / Math.sqrt(rowShares[i] * columnShares[j])),
                1e-12);
    }
}
