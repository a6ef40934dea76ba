package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Component;
import org.oamp.common.Normalization;
import org.oamp.numerics.linalg.Block;

/** The share of planted scores that 95% bars hold. benchmarks/error-bars has the full table. */
class ErrorBarsTest {
    private static final int FITTED = 400;
    private static final int ROWS = 800;
    private static final int COLUMNS = 250;
    private static final double[][] SCORES = Planted.gaussian(ROWS, 1, 1);
    private static final double[][] SIGNAL =
            Recovery.product(SCORES, Planted.mapped(Planted.gaussian(COLUMNS, 1, 2), z -> 0.2 * z));

    private static double[][] observed(String noise) {
        double[][] white = Planted.gaussian(ROWS, COLUMNS, 3);
        double[][] correlated = Planted.autoregressive(ROWS, COLUMNS, 0.7, 4);
        RandomGenerator random = new SplittableRandom(5);
        return Planted.cells(ROWS, COLUMNS, (i, j) -> switch (noise) {
            case "white" -> SIGNAL[i][j] + white[i][j];
            case "uneven" -> SIGNAL[i][j] + (0.5 + i % 3 / 2.0) * (0.5 + j % 4 / 3.0) * white[i][j];
            case "counts" -> Planted.poisson(Math.max(0, 2 + 1.4 * SIGNAL[i][j]), random);
            case "correlated" -> SIGNAL[i][j] + correlated[i][j];
            default -> random.nextDouble() < i % 4 / 6.0 ? Double.NaN : SIGNAL[i][j] + white[i][j];
        });
    }

    private static double covered(double[][] u, double[][] deviations, int first) {
        Block fitted = Block.of(FITTED, 1, (i, only) -> SCORES[i][0]);
        double spread = Math.sqrt(fitted.meanSquare(0) - Math.pow(fitted.mean(0), 2));
        double[] truth = IntStream.range(0, u.length)
                .mapToDouble(i -> (SCORES[first + i][0] - fitted.mean(0)) / spread)
                .toArray();
        double sign = Math.signum(Block.dot(truth, Planted.column(u, 0)));
        return IntStream.range(0, u.length)
                        .filter(i -> Math.abs(u[i][0] - sign * truth[i]) < 1.96 * deviations[i][0])
                        .count()
                / (double) u.length;
    }

    @ParameterizedTest
    @ValueSource(strings = {"white", "uneven", "counts", "correlated", "gaps"})
    void theBarsHoldTheTruthOfFittedRowsAndOfNewOnes(String noise) {
        double[][] cells = observed(noise);

        Fit fit = Oamp.builder().rank(1).build().denoise(Matrix.of(Arrays.copyOf(cells, FITTED)));
        Projection fresh = fit.projector().project(Matrix.of(Arrays.copyOfRange(cells, FITTED, ROWS)));

        // Where neighbours share noise, a fitted row gets the largest of three measurements of it, which widens its
        // bars by some 6%.
        assertThat(covered(fit.u(), fit.uSd(), 0)).isBetween(0.9, noise.equals("correlated") ? 0.99 : 0.98);
        assertThat(covered(fresh.u(), fresh.uSd(), FITTED)).isBetween(0.9, 0.98);
    }

    @Test
    void theClaimsDoNotDependOnTheRankThatIsAskedFor() {
        Matrix matrix = Matrix.of(observed("counts"));

        List<Component> few = Oamp.builder().rank(1).build().denoise(matrix).components();
        List<Component> many = Oamp.builder().rank(30).build().denoise(matrix).components();

        assertThat(many.get(0).predictedCos2U()).isCloseTo(few.get(0).predictedCos2U(), within(0.01));
        assertThat(many.subList(1, 30)).allMatch(component -> component.predictedCos2U() < 0.15);
    }

    @Test
    void meansThatWereTakenOutBeforehandAreNoSignal() {
        double[][] noise = Planted.gaussian(40, 1_000, 6);
        double[][] cells = Planted.cells(
                40,
                1_000,
                (i, j) -> noise[i][j]
                        - IntStream.range(0, 5)
                                        .mapToDouble(k -> noise[i / 5 * 5 + k][j])
                                        .sum()
                                / 5);

        assertThat(Oamp.builder().build().denoise(Matrix.of(cells)).rank()).isZero();
    }

    @Test
    void aComponentThatFollowsTheDepthIsNamed() {
        RandomGenerator random = new SplittableRandom(7);
        double[][] counts = Planted.cells(
                FITTED, COLUMNS, (i, j) -> Planted.poisson(Math.exp(0.6 * SCORES[i][0] + j % 5 - 3), random));

        Fit fit = Oamp.builder().normalize(Normalization.LOG_COUNTS).build().denoise(Matrix.of(counts));

        assertThat(fit.associations().get("row total").get(0)).isGreaterThan(0.5);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("Component 1 follows the row total"));
    }
}
