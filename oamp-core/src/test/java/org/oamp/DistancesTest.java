package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Distance;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Rotation;
import org.oamp.common.Scores;
import org.oamp.common.Use;
import org.oamp.inference.law.FisherTail;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/** T2 and Q against their definitions, and their p-values against the rows that fail. */
class DistancesTest {
    private static final int NEW_ROWS = 1500;

    @ParameterizedTest
    @CsvSource({
        "600, 150, 3, 0.3, even", "100, 1500, 3, 0.3, even", "1500, 10, 3, 1, even", "400, 150, 3, 0.5, columns",
        "500, 150, 3, 0.5, rows", "500, 150, 3, 0.5, sorted", "500, 100, 3, 0.5, gaps", "500, 100, 3, 0.5, new gaps",
        "500, 60, 3, 0.7, tails", "400, 300, 3, 0.5, linked", "500, 100, 1, 0.7, even", "500, 100, 20, 0.7, even"
    })
    void ordinaryNewRowsKeepTheLevel(int rows, int columns, int rank, double strength, String kind) {
        SplittableRandom random = new SplittableRandom(rows + columns);
        double[][] white = Planted.autoregressive(rows + NEW_ROWS, columns, kind.equals("linked") ? 0.7 : 0, rank);
        double[] sizes = Vectors.map(Vectors.gaussian(white.length, random), z -> Math.exp(0.4 * z));
        if (kind.equals("sorted")) {
            Arrays.sort(sizes, 0, rows);
        }
        double[][] all = Factored.plus(
                Planted.cells(
                        white.length,
                        columns,
                        (i, j) -> white[i][j]
                                * switch (kind) {
                                    case "columns" -> sizes[j];
                                    case "rows", "sorted" -> sizes[i];
                                    case "tails" -> Math.exp(0.7 * random.nextGaussian());
                                    default -> 1;
                                }),
                3,
                strength,
                1);
        for (int i = kind.equals("gaps") ? 0 : rows; kind.endsWith("gaps") && i < all.length; i++) {
            double share = random.nextDouble(0.5);
            all[i] = Vectors.map(all[i], value -> random.nextDouble() < share ? Double.NaN : value);
        }

        Fit fit = Oamp.builder().rank(rank).build().denoise(Factored.rows(all, 0, rows));
        List<Distance> fresh =
                fit.projector().project(Factored.rows(all, rows, all.length)).distances();

        assertThat(Factored.below(0.05, fresh, Distance::qP)).isBetween(0.01, 0.09);
        assertThat(Factored.below(0.05, fresh, Distance::t2P)).isBetween(0.01, 0.09);
        assertThat(Factored.below(0.05, fit.distances(), Distance::qP)).isBetween(0.01, 0.09);
    }

    @Test
    void theyAreTheTextbooksWhereTheNoiseIsEven() {
        double[][] all = Factored.plus(Planted.gaussian(520, 40, 1), 4, 1, 2);
        Fit fit = Oamp.builder()
                .rank(2)
                .weights(Use.NEVER)
                .scores(Scores.LINEAR)
                .build()
                .denoise(Factored.rows(all, 0, 500));
        Projection projection = fit.projector().project(Factored.rows(all, 500, 520));
        double[][] loadings = fit.loadings();
        double[] centers = fit.columnCenters();

        for (int i = 0; i < 20; i++) {
            double[] scores = projection.scores()[i];
            double[] row = all[500 + i];
            double q = Vectors.total(40, j -> Math.pow(row[j] - centers[j] - Block.dot(scores, loadings[j]), 2));
            double t2 = Vectors.total(
                    2, c -> Math.pow(scores[c] / Vectors.rootMeanSquare(Planted.column(fit.scores(), c)), 2));
            assertThat(projection.distances().get(i).q()).isCloseTo(q, within(0.01 * q));
            assertThat(projection.distances().get(i).t2()).isCloseTo(t2, within(0.02 + 0.03 * t2));
        }
    }

    @Test
    void oneFaultyColumnIsFoundAndNamedThoughTailsAreCut() {
        double[][] white = Planted.gaussian(601, 60, 3);
        double[][] sizes = Planted.gaussian(601, 60, 4);
        double[][] all =
                Factored.plus(Planted.cells(601, 60, (i, j) -> white[i][j] * (sizes[i][j] > 1.3 ? 5 : 1)), 2, 2, 5);
        all[600][7] += 60;
        all[20][11] += 60;
        all[30][12] += 5000;
        Fit fit = Oamp.builder().build().denoise(Factored.rows(all, 0, 600));
        Matrix fresh = Factored.rows(all, 600, 601);

        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("heavy tails"));
        assertThat(fit.projector().project(fresh).distances().get(0).qP()).isLessThan(1e-4);
        assertThat(fit.distances().get(20).qP()).isLessThan(1e-4);
        assertThat(fit.distances().get(30).qP()).isLessThan(1e-4);
        double[] left = fit.projector().residuals(fresh, Covariates.none(), 0)[0];
        assertThat(Vectors.argMax(60, j -> left[j])).isEqualTo(7);
        assertThat(Vectors.argMax(60, j -> fit.residuals(30, 20)[1][j])).isEqualTo(11);
    }

    @Test
    void aSavedFitGivesTheSameAndKnowsItsOwnRows(@TempDir Path folder) throws IOException {
        double[][] all = Factored.plus(Planted.gaussian(120, 60, 6), 3, 1, 7);
        Fit fit = Oamp.builder().rank(2).rotate(Rotation.PROMAX).build().denoise(Factored.rows(all, 0, 100));
        fit.projector().save(folder.resolve("fit"));
        fit.projector().saveFittedRows(folder.resolve("rows"));

        Projection loaded = Projector.load(folder.resolve("fit"))
                .withFittedRows(folder.resolve("rows"))
                .project(Matrix.of(all));

        Projection direct = fit.projector().project(Matrix.of(all));
        assertThat(loaded.distances()).isEqualTo(direct.distances());
        assertThat(loaded.scores()).isDeepEqualTo(direct.scores());
        assertThat(loaded.distances().subList(0, 100)).isEqualTo(fit.distances());
    }

    @ParameterizedTest
    @CsvSource({"1e200, 1", "1e-200, 1", "1, 0"})
    void neitherExtremeUnitsNorALackOfNoiseMakeRowsOdd(double unit, double noise, @TempDir Path folder)
            throws IOException {
        double[][] all = Planted.mapped(
                Factored.plus(Planted.mapped(Planted.gaussian(200, 40, 1), z -> noise * z), 2, 1, 2),
                value -> unit * value);
        Projector projector =
                Oamp.builder().build().denoise(Factored.rows(all, 0, 100)).projector();
        projector.saveFittedRows(folder.resolve("rows"));

        List<Distance> found = projector
                .withFittedRows(folder.resolve("rows"))
                .project(Matrix.of(all))
                .distances();

        assertThat(Factored.below(0.05, found, Distance::qP)).isLessThan(0.1);
    }

    @Test
    void aFitOfAnEarlierReleaseSaysThatItHasNone() {
        Path files = Path.of("src/test/resources/fit-2-rows-1");
        Projector projector = Projector.load(files.resolve("fit.oamp"));

        assertThat(projector.hasDistances()).isFalse();
        assertThatThrownBy(projector.project(Matrix.read(files.resolve("new.csv")))::distances)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("fit it again");
    }

    /** With two degrees of freedom in the numerator, the tail is a power. */
    @ParameterizedTest
    @CsvSource({"0.01, 5", "1, 5", "30, 5", "3, 400", "40, 400", "200, 100000"})
    void theInterpolatedTailIsTheClosedForm(double value, double freedom) {
        double exact = Math.pow(1 + 2 * value / freedom, -freedom / 2);
        assertThat(FisherTail.exactly(value, 2, freedom) / exact).isCloseTo(1, within(1e-8));
        assertThat(Math.log(new FisherTail(freedom).beyond(value, 2)) / Math.log(exact))
                .isCloseTo(1, within(2e-4));
    }
}
