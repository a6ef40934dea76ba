package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.common.Use;
import org.oamp.numerics.linalg.Block;
import org.oamp.prepare.Preprocessed;
import org.oamp.prepare.Recipe;

/** What means nothing changes nothing, and each row is scored by what it has. */
class SteadinessTest {
    private static final int ROWS = 200;
    private static final int COLUMNS = 150;
    private static final double[][] SCORES = Planted.cells(ROWS, 1, (i, only) -> i % 2 * 2 - 1);
    private static final double[][] NOISE = Planted.gaussian(ROWS, COLUMNS, 1);
    private static final double[] LOADINGS = Planted.gaussian(1, COLUMNS, 2)[0];
    private static final double[][] CELLS =
            Planted.cells(ROWS, COLUMNS, (i, j) -> 0.2 * SCORES[i][0] * LOADINGS[j] + NOISE[i][j]);
    private static final Oamp DEFAULTS = Oamp.builder().build();

    @TempDir
    Path folder;

    private Matrix sparse(double[][] cells) throws IOException {
        List<String> lines = new ArrayList<>(List.of(
                "%%MatrixMarket matrix coordinate real general",
                ROWS + " " + COLUMNS + " "
                        + Arrays.stream(cells)
                                .flatMapToDouble(Arrays::stream)
                                .filter(value -> value != 0)
                                .count()));
        for (int i = 0; i < ROWS * COLUMNS; i++) {
            if (cells[i / COLUMNS][i % COLUMNS] != 0) {
                lines.add((i / COLUMNS + 1) + " " + (i % COLUMNS + 1) + " " + cells[i / COLUMNS][i % COLUMNS]);
            }
        }
        return Matrix.read(Files.write(folder.resolve("x.mtx"), lines));
    }

    private static double[] first(Fit fit) {
        return Planted.column(fit.u(), 0);
    }

    @Test
    void sparseStorageWithAHugeOffsetGivesWhatDenseStorageDoes() throws IOException {
        double[][] cells = Planted.cells(
                ROWS, COLUMNS, (i, j) -> j == 0 ? 1e10 + CELLS[i][j] : CELLS[i][j] > 0.8 ? CELLS[i][j] : 0);

        assertThat(first(DEFAULTS.denoise(sparse(cells))))
                .containsExactly(first(DEFAULTS.denoise(Matrix.of(cells))), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-289, 1e4, 1e300})
    void unitsAndRoundingChangeNothing(double unit) {
        Fit fit = DEFAULTS.denoise(
                Matrix.of(Planted.mapped(CELLS, value -> unit == 1e4 ? Math.rint(unit * value) : unit * value)));

        assertThat(first(fit)).containsExactly(first(DEFAULTS.denoise(Matrix.of(CELLS))), within(0.01));
    }

    @Test
    void newRowsKeepTheirScoresWhenHalfOfTheColumnsAreFourteenDecadesLarger() {
        double[][] cells = Planted.cells(
                ROWS, COLUMNS, (i, j) -> (SCORES[i][0] * LOADINGS[j] + NOISE[i][j]) * (j % 2 == 0 ? 1 : 1e14));
        Fit fit = DEFAULTS.denoise(Matrix.of(cells));

        Projection again = fit.projector().project(Matrix.of(Planted.mapped(cells, value -> value * 1.001)));

        double[] fitted = Planted.column(fit.scores(), 0);
        assertThat(Block.dot(Planted.column(again.scores(), 0), fitted) / Block.dot(fitted, fitted))
                .isCloseTo(1, within(0.05));
    }

    @Test
    void aRowThatLacksTheHeavyColumnsIsScoredByTheOthersAloneOrInABatch() {
        double[][] cells = Planted.cells(
                ROWS,
                COLUMNS,
                (i, j) -> i < 10 && j < 75 ? Double.NaN : SCORES[i][0] * (j < 75 ? 5 : 1) + 0.1 * NOISE[i][j]);
        Fit fit = DEFAULTS.denoise(Matrix.of(cells));
        double[][] fresh = Planted.mapped(cells, value -> value + 1e-3);

        double[][] batch = fit.projector().project(Matrix.of(fresh)).scores();

        double whole = fit.scores()[100][0];
        assertThat(fit.scores()[0][0]).isCloseTo(whole, withinPercentage(3));
        assertThat(batch[0][0]).isCloseTo(whole, withinPercentage(3));
        assertThat(fit.projector().project(Matrix.of(new double[][] {fresh[0]})).scores()[0][0])
                .isCloseTo(batch[0][0], within(1e-9));
    }

    /** Only the first shape is decomposed whole, and the last has more batches than one search has probes. */
    @ParameterizedTest
    @CsvSource({"60, 8, 0", "120, 10, 0", "120, 10, 1", "240, 40, 1"})
    void batchMeansThatWereTakenOutBeforehandMakeNoComponentsAtAnySize(int rows, int batches, int rank) {
        double[][] noise = Planted.gaussian(rows, 2_000, rows);
        double[][] cells = Planted.cells(rows, 2_000, (i, j) -> noise[i][j] + rank * 0.2 * (i % 2 - 0.5) * (j % 3 - 1));
        // The batches follow one another, and grow.
        int[] batch = IntStream.range(0, rows)
                .map(i -> (int) (batches * Math.sqrt((double) i / rows)))
                .toArray();
        double[][] sums = new double[batches][2_000];
        int[] sizes = new int[batches];
        for (int i = 0; i < rows; i++) {
            Block.add(1, cells[i], sums[batch[i]]);
            sizes[batch[i]]++;
        }

        Fit fit = DEFAULTS.denoise(Matrix.of(
                Planted.cells(rows, 2_000, (i, j) -> cells[i][j] - sums[batch[i]][j] / sizes[batch[i]])));

        assertThat(fit.rank()).isEqualTo(rank);
    }

    @Test
    void groupsThatShareNoColumnGetAWarningAndKeepTheirSignal() {
        Fit fit = DEFAULTS.denoise(Matrix.of(Planted.cells(
                ROWS,
                COLUMNS,
                (i, j) -> i < 100 == j < 75 ? Double.NaN : 0.5 * SCORES[i][0] * LOADINGS[j] + NOISE[i][j])));

        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("2 groups that have no column in common"));
        assertThat(Recovery.missed(fit.scores(), SCORES)).isLessThan(0.05);
    }

    @Test
    void fittedRowsAreKnownAfterFloatsButRowsWithAHugeOffsetAreNotConfused() {
        Projection again = DEFAULTS.denoise(Matrix.of(CELLS))
                .projector()
                .project(Matrix.of(Planted.mapped(CELLS, value -> (float) value)));
        Projection others = DEFAULTS.denoise(Matrix.of(Planted.mapped(CELLS, value -> 1e10 + value)))
                .projector()
                .project(Matrix.of(Planted.mapped(NOISE, value -> 1e10 + value)));

        assertThat(IntStream.range(0, ROWS)).allMatch(again::wasFitted).noneMatch(others::wasFitted);
    }

    @Test
    void stepsAreTakenWhereTheyHelpAndALimitThatIsReachedIsSaid() {
        Matrix matrix = Matrix.of(Planted.mapped(
                Planted.draw(500, 700, "mp", "rademacher", "rademacher", 3, 1.35)
                        .matrix(),
                value -> Math.rint(1e3 * value)));
        double[][] truth = Planted.draw(500, 700, "mp", "rademacher", "rademacher", 3, 1.35)
                .signals()
                .u();

        Fit stepped = DEFAULTS.denoise(matrix);

        assertThat(stepped.iterations()).isPositive();
        assertThat(Recovery.missed(stepped.u(), truth))
                .isLessThan(0.9
                        * Recovery.missed(
                                Oamp.builder()
                                        .steps(Use.NEVER)
                                        .build()
                                        .denoise(matrix)
                                        .u(),
                                truth));
        assertThat(Oamp.builder().iterations(1).build().denoise(matrix).warnings())
                .anyMatch(warning -> warning.contains("reached their limit"));
    }

    @Test
    void everySuspectColumnOfATallMatrixIsScreened() {
        int rows = 500_000;
        RandomGenerator random = new SplittableRandom(3);
        double[][] cells = Planted.cells(rows, 21, (i, j) -> i == j && j < 10 ? 9_999 : 5 + random.nextGaussian());
        Recipe recipe = new Recipe(Normalization.NONE, Optional.empty(), true, Axis.COLUMNS, Axis.NONE, List.of());

        assertThat(new Preprocessed(Matrix.of(cells).dataset(), recipe)
                        .screening()
                        .entries())
                .hasSize(10);
    }

    @Test
    void subnormalValuesGetAClearRefusal() {
        assertThatThrownBy(() -> DEFAULTS.denoise(Matrix.of(Planted.mapped(CELLS, value -> 1e-310 * value))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("too small");
    }
}
