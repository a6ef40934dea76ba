package org.oamp.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.LineReader;
import org.oamp.numerics.kernel.OnThreads;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.prepare.Counts;
import org.oamp.prepare.LineRanges;
import org.oamp.prepare.Preparation;
import org.oamp.prepare.PreparedMatrix;

/** Every kind of storage, in both orientations, against plain arrays. */
@ExtendWith(OnThreads.class)
class StorageTest {
    enum Kind {
        DOUBLES,
        FLOATS,
        SPARSE,
        PACKED,
        DOSAGES;

        Entries store(double[][] x) {
            int columns = x[0].length;
            EntriesBuilder cells = switch (this) {
                case DOUBLES, FLOATS -> new EntriesBuilder(x.length, columns, Axis.ROWS, this == FLOATS);
                case SPARSE -> EntriesBuilder.sparse(x.length, columns, 0);
                case PACKED -> EntriesBuilder.genotypes(x.length, columns);
                case DOSAGES -> EntriesBuilder.dosages(x.length, columns);
            };
            for (int i = x.length - 1; i >= 0; i--) {
                for (int j = columns - 1; j >= 0; j--) {
                    cells.set(i, j, x[i][j]);
                }
            }
            return cells.build();
        }
    }

    static Stream<Arguments> cases() {
        return Arrays.stream(Kind.values())
                .flatMap(kind -> Stream.of(Arguments.of(kind, calls(37, 22)), Arguments.of(kind, calls(21, 38))));
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aFewRowsOfLongColumnsComeBackWithTheirGaps(Kind kind) {
        double[][] x = calls(450, 460);

        Block read = kind.store(x).read(new Subset(450, new int[] {33, 449}), Subset.whole(460));

        assertThat(read.toRows()).isEqualTo(new double[][] {x[33], x[449]});
    }

    @Test
    void countedTotalsAreThoseOfTheCallsWithTheirGapsAtTheMean() {
        double[][] x = calls(37, 45);
        Entries cells = Kind.PACKED.store(x);

        double[] totals = cells.countedTotals((column, copies) -> (copies - column) * (copies - column));

        assertThat(cells.canCount()).isTrue();
        assertThat(Kind.PACKED.store(calls(45, 37)).canCount()).isFalse();
        for (int j = 0; j < 45; j++) {
            int column = j;
            double[] seen = Arrays.stream(x)
                    .mapToDouble(row -> row[column])
                    .filter(Double::isFinite)
                    .toArray();
            double mean = Arrays.stream(seen).average().orElse(0);
            double observed = Arrays.stream(seen)
                    .map(copies -> (copies - column) * (copies - column))
                    .sum();
            assertThat(totals[j])
                    .isCloseTo(observed + (37 - seen.length) * Math.pow(mean - j, 2), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void rowsComeBackWithTheirGaps(Kind kind, double[][] x) {
        Entries cells = kind.store(x);
        assertThat(rowsOf(cells)).isEqualTo(x);
        assertThat(rowsOf(cells.transposed())[5][7]).isEqualTo(Double.valueOf(x[7][5]));
        assertThat(rowsOf(cells.transposed().transposed())).isEqualTo(x);
        assertThat(cells.observed(Axis.ROWS))
                .containsExactly(Arrays.stream(x)
                        .mapToInt(row -> (int)
                                Arrays.stream(row).filter(Double::isFinite).count())
                        .toArray());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aSelectionKeepsTheKindAndTheGaps(Kind kind, double[][] x) {
        int[] rows = {0, 3, 4, 9, 20};
        int[] columns = {1, 2, 5, 7, 8, 13, 21};
        Entries cells = kind.store(x);
        Entries part = cells.select(new Subset(x.length, rows), new Subset(x[0].length, columns), Workers.SERIAL);
        assertThat(part.shards().encoding()).isEqualTo(cells.shards().encoding());
        assertThat(part.lineAxis()).isEqualTo(LineAxis.COLUMNS);
        assertThat(rowsOf(part))
                .isEqualTo(Arrays.stream(rows)
                        .mapToObj(i ->
                                Arrays.stream(columns).mapToDouble(j -> x[i][j]).toArray())
                        .toArray(double[][]::new));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void logCountsFollowTheFormula(Kind kind, double[][] x) {
        Entries logs = new Counts(kind.store(x)).logarithms(100);
        assertThat(logs.shards().encoding() == Encoding.SPARSE).isEqualTo(kind == Kind.SPARSE);
        logs.forEachRow((row, i) -> {
            double total = Arrays.stream(x[i]).filter(Double::isFinite).sum();
            double[] expected = Arrays.stream(x[i])
                    .map(count -> Math.log1p(count * 100 / Math.max(1, total)))
                    .toArray();
            assertThat(row).containsExactly(expected, within(1e-6));
        });
    }

    @ParameterizedTest
    @MethodSource("cases")
    void productsDoNotDependOnTheStorage(Kind kind, double[][] x) {
        Random random = new Random(2);
        Block input = Block.of(Math.min(x.length, x[0].length), 3, (i, j) -> random.nextGaussian());
        for (Axis center : Axis.values()) {
            for (Axis scale : Axis.values()) {
                Block expected = new Preparation(Kind.DOUBLES.store(x), column -> 1)
                        .run(center, scale)
                        .operator()
                        .gramTimes(input);
                Block found = new Preparation(kind.store(x), column -> 1)
                        .run(center, scale)
                        .operator()
                        .gramTimes(input);
                IntStream.range(0, 3)
                        .forEach(j -> assertThat(found.vector(j)).containsExactly(expected.vector(j), within(1e-4)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aGapHoldsItsColumnsMean(Kind kind, double[][] x) {
        Entries cells = kind.store(x);
        double[] line = new double[cells.shards().length()];
        cells.shards().forEach(shard -> {
            LineReader reader = new LineReader(shard);
            IntStream.range(0, reader.read(cells.lineAxis().line(3, 5)))
                    .forEach(i -> line[reader.position(i)] = reader.value(i));
        });
        double mean = Arrays.stream(x)
                .mapToDouble(row -> row[5])
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
        assertThat(line[cells.lineAxis().position(3, 5)]).isCloseTo(mean, within(1e-6));
    }

    @Test
    void aDosageAndItsSwapAddUpToExactlyTwo() {
        double[][] x = IntStream.rangeClosed(0, 2000)
                .mapToObj(i -> new double[] {i / 1000.0, (2000 - i) / 1000.0})
                .toArray(double[][]::new);
        Kind.DOSAGES.store(x).forEachRow((row, i) -> {
            assertThat(row[0]).isCloseTo(x[i][0], within(0.004));
            assertThat(2 - row[1]).isEqualTo(row[0]);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 31, 32, 63, 64, 95, 96, 98})
    void aPackedGapIsFoundFromEveryStretchOfItsLine(int gap) {
        double[][] x = new double[99][100];
        for (int i = 0; i < x.length; i++) {
            x[i][0] = i == gap ? Double.NaN : i % 3;
        }
        Kind.PACKED.store(x).shards().forEach(shard -> {
            for (int from = 0; from <= x.length; from++) {
                for (int to = from; to <= x.length; to++) {
                    double[] found = new double[to - from];
                    shard.readWithGaps(0, from, to, found);
                    assertThat(found)
                            .isEqualTo(IntStream.range(from, to)
                                    .mapToDouble(i -> x[i][0])
                                    .toArray());
                }
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aRowAndAColumnVaryByOneCellFarFromTheirStart(Kind kind) {
        double[][] x = new double[40][50];
        x[39][30] = 1;
        x[20][49] = Double.NaN;
        LineRanges variation = LineRanges.of(kind.store(x));
        for (Axis axis : new Axis[] {Axis.ROWS, Axis.COLUMNS}) {
            assertThat(variation.varying(axis).size()).isOne();
            assertThat(variation.varying(axis).get(0)).isEqualTo(axis == Axis.ROWS ? 39 : 30);
        }
    }

    @Test
    void floatsInSeveralSlabsGiveTheProductsOfTheirFormula() {
        // Each cell is its row plus its column. The size needs two slabs, and several shards for each thread.
        int rows = 2_050;
        int columns = 8_201;
        EntriesBuilder builder = new EntriesBuilder(rows, columns, Axis.ROWS, true);
        FloatBuffer block = FloatBuffer.allocate(50 * columns);
        for (int first = 0; first < rows; first += 50) {
            block.clear();
            for (int cell = 0; cell < block.capacity(); cell++) {
                block.put((float) (first + cell / columns + cell % columns));
            }
            builder.sink().put(first, block.flip());
        }
        PreparedMatrix matrix = new Preparation(builder.build(Workers.idle()), column -> 1).run(Axis.NONE, Axis.NONE);
        Block sums = matrix.operator().transposeTimes(Block.of(rows, 1, (i, only) -> matrix.unit()));
        IntStream.range(0, columns)
                .forEach(j ->
                        assertThat(sums.get(j, 0)).isCloseTo(rows * (j + (rows - 1) / 2.0), withinPercentage(1e-4)));
    }

    @Test
    void theMedianTotalIgnoresEmptyRowsAndRefusesNegativeCounts() {
        assertThat(new Counts(Kind.SPARSE.store(new double[][] {{0, 0}, {1, 2}, {Double.NaN, 8}})).medianTotal())
                .isEqualTo(5.5);
        assertThatThrownBy(() -> new Counts(Kind.DOUBLES.store(new double[][] {{1, -2}})))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("row 1, column 2 is negative");
    }

    private static double[][] calls(int rows, int columns) {
        Random random = new Random(1);
        double[] choices = {0, 0, 0, 0, 1, 1, 2, Double.NaN};
        double[][] x = new double[rows][columns];
        for (int i = 1; i < rows; i++) {
            Arrays.setAll(x[i], j -> choices[random.nextInt(choices.length)]);
        }
        x[3][5] = Double.NaN;
        return x;
    }

    private static double[][] rowsOf(Entries cells) {
        double[][] rows = new double[cells.rows()][];
        cells.forEachRow((row, i) -> rows[i] = row.clone());
        return rows;
    }
}
