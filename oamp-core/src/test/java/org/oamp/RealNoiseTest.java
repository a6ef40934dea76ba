package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Axis;
import org.oamp.common.Component;
import org.oamp.common.Engine;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/** Noise that is not rotationally invariant, against a planted truth and against PCA. */
class RealNoiseTest {
    private static final int ROWS = 300;
    private static final int COLUMNS = 450;
    private static final Oamp DEFAULTS = Oamp.builder().build();
    private static final double[][] SCORES = Planted.gaussian(ROWS, 4, 1);
    private static final double[][] SIGNAL = Recovery.product(SCORES, Planted.gaussian(COLUMNS, 4, 2));
    private static final double[][] NOISE = Planted.gaussian(ROWS, COLUMNS, 3);

    private static Matrix matrix(SmallMatrix.Entry cell) {
        return Matrix.of(Planted.cells(ROWS, COLUMNS, cell));
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "KRYLOV"})
    void unevenNoiseIsEvenedOutAndANoisyRowGetsAWiderErrorBar(Engine engine) {
        double[] levels = Planted.column(Planted.gaussian(COLUMNS, 1, 4), 0);
        Fit fit = Oamp.builder()
                .engine(engine)
                .build()
                .denoise(matrix(
                        (i, j) -> 0.2 * SIGNAL[i][j] + (i % 2 == 0 ? 1 : 2) * Math.exp(levels[j]) * NOISE[i][j]));
        assertThat(fit.rank()).isEqualTo(4);
        assertThat(fit.choices()).anyMatch(choice -> choice.part().equals("weights") && choice.used());
        double missed = Recovery.missed(fit.scores(), SCORES);
        assertThat(missed).isLessThan(0.1).isLessThan(Recovery.missed(fit.pcaU(), SCORES) / 4);
        assertThat(1
                        - fit.components().stream()
                                .mapToDouble(Component::predictedCos2U)
                                .average()
                                .orElseThrow())
                .isBetween(missed / 1.4, missed * 1.4);
        double[] variances = new double[2];
        double[][] deviations = fit.uSd();
        for (int i = 0; i < ROWS; i++) {
            variances[i % 2] += deviations[i][0] * deviations[i][0];
        }
        assertThat(variances[1] / variances[0]).isBetween(2.5, 4.5);
    }

    @Test
    void loadingsThatGrowWithTheirColumnsNoiseAreKept() {
        double[] sizes = Arrays.stream(Planted.column(Planted.gaussian(COLUMNS, 1, 4), 0))
                .map(Math::exp)
                .toArray();
        Fit fit = DEFAULTS.denoise(matrix((i, j) -> sizes[j] * (0.12 * SIGNAL[i][j] + NOISE[i][j])));
        // Each of four components has 0.12^2 of the noise's variance.
        assertThat(fit.components().stream()
                        .mapToDouble(Component::varianceExplained)
                        .sum())
                .isCloseTo(0.0576 / 1.0576, withinPercentage(25));
    }

    @Test
    void rawCountsAreBentLessThanInPca() {
        double[][] latent = Planted.cells(ROWS, 1, (i, only) -> SCORES[i][0]);
        double[][] rates = Planted.mapped(
                Recovery.product(latent, Planted.gaussian(COLUMNS, 1, 7)), signal -> Math.exp(0.45 * signal - 1));
        RandomGenerator random = new SplittableRandom(1);

        Fit fit = Oamp.builder().rank(1).build().denoise(matrix((i, j) -> Planted.poisson(rates[i][j], random)));

        assertThat(Recovery.missed(fit.u(), latent)).isLessThan(Recovery.missed(fit.pcaU(), latent));
    }

    @Test
    void heavyTailsAreCutAndNamedUnlessTheyAreToBeKept() {
        double[][] other = Planted.gaussian(ROWS, COLUMNS, 5);
        Matrix matrix = matrix((i, j) -> 0.25 * SIGNAL[i][j] + NOISE[i][j] * Math.exp(0.8 * other[i][j]));
        Fit cut = Oamp.builder().rank(4).build().denoise(matrix);
        Fit kept = Oamp.builder().rank(4).keepOutliers(true).build().denoise(matrix);
        assertThat(Recovery.missed(cut.scores(), SCORES)).isLessThan(0.6 * Recovery.missed(cut.pcaU(), SCORES));
        assertThat(cut.warnings())
                .anyMatch(warning -> warning.contains("heavy tails") && warning.contains("keepOutliers"));
        assertThat(kept.warnings()).noneMatch(warning -> warning.contains("heavy tails"));
    }

    @Test
    void gapsThatFollowBatchesMakeNoComponentsAndAreFilledFromTheSignal() {
        Fit fit = DEFAULTS.denoise(matrix((i, j) -> i % 3 == j % 5 ? Double.NaN : SIGNAL[i][j] + NOISE[i][j]));
        assertThat(fit.rank()).isEqualTo(4);
        assertThat(fit.components().stream()
                        .mapToDouble(Component::varianceExplained)
                        .sum())
                .isCloseTo(0.8, within(0.04));
        // Least squares would err by 4 (1 / 360 + 1 / 200), and the means add 1 / 200.
        assertThat(fillingError(fit, (i, j) -> i % 3 == j % 5 ? SIGNAL[i][j] : Double.NaN))
                .isLessThan(0.05);
    }

    @Test
    void gapsAreFilledFromMoreComponentsThanAreReported() {
        double[][] chance = Planted.gaussian(ROWS, COLUMNS, 6);
        Fit fit = Oamp.builder()
                .rank(1)
                .build()
                .denoise(matrix((i, j) -> chance[i][j] > 1 ? Double.NaN : SIGNAL[i][j] + NOISE[i][j]));
        // One component would leave an error of nearly 3.
        assertThat(fillingError(fit, (i, j) -> chance[i][j] > 1 ? SIGNAL[i][j] : Double.NaN))
                .isLessThan(0.06);
    }

    @Test
    void whereNothingHelpsTheResultIsAsGoodAsPca() {
        // A power law of directions, as images have: there is no noise floor, and no shape to learn.
        double[][] weights = Planted.gaussian(ROWS, 200, 1);
        double[][] cells = Recovery.product(
                Planted.cells(ROWS, 200, (i, k) -> weights[i][k] / Math.sqrt(k + 1)),
                Planted.gaussian(COLUMNS, 200, 2));
        Fit fit = Oamp.builder().rank(10).build().denoise(Matrix.of(cells));
        double[][] strongest = Planted.cells(ROWS, 5, (i, k) -> weights[i][k]);
        assertThat(Recovery.missed(fit.u(), strongest)).isLessThan(Recovery.missed(fit.pcaU(), strongest) + 0.005);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void groupsAreSharpenedOnEitherSide(boolean transposed) {
        double[][] truth = Planted.cells(ROWS, 1, (i, j) -> i % 2 - 0.5);
        double[] loadings = Planted.column(Planted.gaussian(COLUMNS, 1, 4), 0);
        Matrix matrix = matrix((i, j) -> 0.26 * truth[i][0] * loadings[j] + (i % 3 == 0 ? 1.25 : 0.9) * NOISE[i][j]);
        Fit fit = Oamp.builder().rank(1).center(Axis.NONE).build().denoise(transposed ? matrix.transpose() : matrix);

        assertThat(Recovery.missed(transposed ? fit.v() : fit.u(), truth))
                .isLessThan(Recovery.missed(transposed ? fit.pcaV() : fit.pcaU(), truth) / 2);
    }

    @Test
    void aTrajectoryIsNotTornIntoLumps() {
        double[][] curve = Planted.cells(ROWS, 4, (i, c) -> Math.cos(Math.PI * (c + 1) * i / ROWS));
        double[][] signal = Recovery.product(curve, Planted.gaussian(COLUMNS, 4, 2));
        double[][] cells = Planted.cells(ROWS, COLUMNS, (i, j) -> 0.4 * signal[i][j] + (1 + j % 2) * NOISE[i][j]);
        Fit fit = Oamp.builder().rank(10).build().denoise(Matrix.of(cells));
        Block axes = Recovery.block(fit.pcaV());
        double[][] pca = Planted.cells(ROWS, 10, (i, c) -> Block.dot(cells[i], axes.vector(c)));
        assertThat(distanceToNeighbours(fit.scores())).isLessThan(distanceToNeighbours(pca));
    }

    @Test
    void posteriorMeansTimesLoadingsAreTheDenoisedMatrix() {
        Fit fit = DEFAULTS.denoise(matrix((i, j) -> j + SIGNAL[i][j] + (1 + j % 3) * NOISE[i][j]));
        Block u = Recovery.block(fit.u());
        Block v = Recovery.block(fit.v());
        double unit = fit.noiseScale() / Math.sqrt(ROWS * COLUMNS);
        double[][] means = u.scaled(c -> unit * fit.components().get(c).theta() * v.norm(c))
                .toRows();
        double[] rebuilt = Recovery.product(means, fit.loadings())[7];
        Block.add(1, fit.columnCenters(), rebuilt);
        assertThat(rebuilt).containsExactly(fit.denoisedRows().apply(7), within(1e-6));
        Block loadings = Recovery.block(fit.loadings());
        assertThat(loadings.inner(loadings)
                        .plusIdentity(-1)
                        .dot(loadings.inner(loadings).plusIdentity(-1)))
                .isLessThan(1e-12);
    }

    /** The mean distance, in the rows' order, to each row's nearest neighbour by its scores. */
    private static double distanceToNeighbours(double[][] scores) {
        return IntStream.range(0, scores.length)
                .mapToDouble(i -> Math.abs(i
                        - IntStream.range(0, scores.length)
                                .filter(other -> other != i)
                                .boxed()
                                .min(Comparator.comparingDouble(other -> Block.dot(scores[other], scores[other])
                                        - 2 * Block.dot(scores[other], scores[i])))
                                .orElseThrow()))
                .average()
                .orElseThrow();
    }

    /** Over the cells that have a truth. */
    private static double fillingError(Fit fit, SmallMatrix.Entry truth) {
        double[][] filled =
                IntStream.range(0, ROWS).mapToObj(fit.denoisedRows()).toArray(double[][]::new);
        return Arrays.stream(Planted.cells(ROWS, COLUMNS, (i, j) -> Math.pow(filled[i][j] - truth.at(i, j), 2)))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }
}
