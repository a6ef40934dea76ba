package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Scores;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;

/** Weighted rows against plain PCA of repeated ones. */
class RowWeightsTest {
    private static DoubleStream observed(double[][] rows, int column) {
        return Arrays.stream(Planted.column(rows, column)).filter(Double::isFinite);
    }

    @ParameterizedTest
    @CsvSource({
        "300, 80, NONE, 0",
        "300, 80, COLUMNS, 0",
        "60, 400, NONE, 0",
        "100, 5, COLUMNS, 0",
        "300, 80, COLUMNS, 0.1"
    })
    void theFitIsThatOfTheRepeatedRows(int rows, int columns, Axis scale, double gaps) {
        double[] weights = Vectors.of(rows, i -> i % 5 == 0 ? 12 : i % 7 == 0 ? 0 : 1);
        double[][] u = Planted.gaussian(rows, 3, 1);
        double[][] v = Planted.gaussian(columns, 3, 2);
        double[][] noise = Planted.gaussian(rows, columns, 3);
        SplittableRandom random = new SplittableRandom(4);
        double[][] whole = Planted.cells(
                rows,
                columns,
                (i, j) -> (i % 5 == 0 ? (3 + 3 * u[i][0]) * v[j][0] : 3.5 * u[i][1] * v[j][1])
                        + u[i][2] * v[j][2]
                        + 0.1 * noise[i][j]);
        double[][] all = Planted.mapped(whole, value -> random.nextDouble() < gaps ? Double.NaN : value);
        int[] copies = IntStream.range(0, rows)
                .flatMap(i -> IntStream.generate(() -> i).limit((long) weights[i]))
                .toArray();
        double[][] repeated = Arrays.stream(copies).mapToObj(i -> all[i]).toArray(double[][]::new);
        double[] means =
                Vectors.of(columns, j -> observed(repeated, j).average().orElseThrow());
        double[] scales = Vectors.of(
                columns,
                j -> scale == Axis.NONE
                        ? 1
                        : Math.sqrt(observed(repeated, j)
                                .map(x -> Math.pow(x - means[j], 2))
                                .average()
                                .orElseThrow()));
        Block prepared = Block.of(repeated.length, columns, (i, j) -> (whole[copies[i]][j] - means[j]) / scales[j]);
        SmallMatrix scatter = prepared.inner(prepared);
        SymmetricEigen pca = SymmetricEigen.of(columns, scatter::get);

        Fit fit = Oamp.builder()
                .rank(2)
                .scale(scale)
                .scores(Scores.LINEAR)
                .rowWeights(weights)
                .build()
                .denoise(Matrix.of(all));

        assertThat(fit.columnCenters()).containsExactly(means, within(1e-5));
        assertThat(fit.columnScales()).containsExactly(scales, within(1e-5));
        assertThat(fit.totalVariance() * repeated.length / scatter.trace()).isCloseTo(1, within(0.04));
        double[][] fresh = Planted.mapped(whole, value -> 1.01 * value);
        double[][] scores = fit.projector().project(Matrix.of(fresh)).scores();
        for (int c = 0; c < 2; c++) {
            double[] axis = pca.vectors().vector(c);
            double cosine = Vectors.cosine(Planted.column(fit.loadings(), c), axis);
            assertThat(Math.abs(cosine)).isGreaterThan(0.995);
            assertThat(fit.components().get(c).varianceExplained())
                    .isCloseTo(pca.value(c) / scatter.trace(), within(0.02));
            double[] expected =
                    Vectors.of(rows, i -> Vectors.total(columns, j -> (fresh[i][j] - means[j]) / scales[j] * axis[j]));
            assertThat(Vectors.rootMeanSquare(Vectors.plus(Planted.column(scores, c), -Math.signum(cosine), expected)))
                    .isLessThan(0.08 * Vectors.rootMeanSquare(expected));
        }
    }

    @Test
    void equalWeightsChangeNothingAndNoWeightMakesNoiseAComponent() {
        Matrix matrix = Matrix.of(Factored.plus(Planted.gaussian(200, 100, 1), 2, 0.5, 2));
        Fit plain = Oamp.builder().build().denoise(matrix);

        Fit equal = Oamp.builder().rowWeights(Vectors.of(200, i -> 7)).build().denoise(matrix);

        assertThat(Factored.flat(equal.scores())).containsExactly(Factored.flat(plain.scores()), within(0.02));
        assertThat(Oamp.builder()
                        .rowWeights(Vectors.of(200, i -> i < 5 ? 500 : 1))
                        .build()
                        .denoise(matrix)
                        .rank())
                .isEqualTo(2);
    }

    @Test
    void weightsThatCannotBeAreRefused() {
        Matrix matrix = Matrix.of(Planted.gaussian(4, 3, 1));
        Map.of(
                        "negative", new double[] {1, -2, 1, 1},
                        "above zero", new double[] {0, 0, 3, 0},
                        "3 values for 4 rows", new double[] {1, 1, 1},
                        "'2'", new double[] {1, Double.NaN, 1, 1})
                .forEach((words, weights) -> assertThatThrownBy(
                                () -> Oamp.builder().rowWeights(weights).build().denoise(matrix))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(words));
    }
}
