package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Axis;
import org.oamp.common.Normalization;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.paper.simulation.Instance;
import org.oamp.solver.law.Assumptions;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.spectrum.Spectrum;

/** What people's matrices have that the paper's do not: gaps, constants, counts, close strengths, uneven noise. */
class EverydayDataTest {
    private static final Oamp DEFAULTS = Oamp.builder().build();

    @Test
    void halfTheCellsMayBeMissingAndTheStrengthAndFilledCellsAreCorrectedForIt() {
        Instance instance = Planted.draw(400, 600, "mp", "rademacher", "rademacher", 1, 3.0);
        RandomGenerator random = new SplittableRandom(1);
        Fit fit = DEFAULTS.denoise(
                Matrix.of(Planted.mapped(instance.matrix(), x -> random.nextBoolean() ? Double.NaN : 7 * x + 100)));
        assertThat(fit.components())
                .singleElement()
                .satisfies(only -> assertThat(only.theta()).isCloseTo(3, within(0.2)));
        assertThat(fit.noiseScale()).isCloseTo(7, withinPercentage(2));
        double along = 0;
        IntFunction<double[]> denoised = fit.denoisedRows();
        for (int i = 0; i < 400; i++) {
            along += instance.signals().u()[i][0]
                    * Block.dot(
                            Arrays.stream(denoised.apply(i)).map(x -> x - 100).toArray(),
                            Planted.column(instance.signals().v(), 0));
        }
        // A posterior mean keeps cos2 of each side.
        assertThat(along / Math.sqrt(400 * 600))
                .isCloseTo(
                        7 * 3 * Planted.cos2U(fit, instance, 0) * Planted.cos2V(fit, instance, 0), withinPercentage(6));
    }

    @Test
    void rowsWithMoreGapsGetWiderErrorBarsThatAreStillCalibrated() {
        Instance instance = Planted.draw(600, 600, "mp", "gaussian", "gaussian", 2, 4.0);
        RandomGenerator random = new SplittableRandom(2);
        Fit fit = Oamp.builder()
                .center(Axis.NONE)
                .build()
                .denoise(Matrix.of(Planted.cells(
                        600,
                        600,
                        (i, j) -> i % 2 == 1 && random.nextDouble() < 0.8 ? Double.NaN : instance.matrix()[i][j])));
        double[] u = Planted.column(fit.u(), 0);
        double[] sd = Planted.column(fit.uSd(), 0);
        double[] truth = Planted.column(instance.signals().u(), 0);
        double sign = Math.signum(Block.dot(u, truth));
        double[] claimed = new double[2];
        double[] actual = new double[2];
        for (int i = 0; i < 600; i++) {
            claimed[i % 2] += sd[i] * sd[i] / 300;
            actual[i % 2] += Math.pow(sign * u[i] - truth[i], 2) / 300;
        }
        assertThat(claimed[1]).isGreaterThan(3 * claimed[0]).isCloseTo(actual[1], withinPercentage(25));
        assertThat(claimed[0]).isCloseTo(actual[0], withinPercentage(25));
    }

    @Test
    void constantAndEmptyLinesKeepTheirPlaceWithZeroScoresAndAreNamed() {
        double[][] signal =
                Planted.draw(100, 150, "mp", "rademacher", "rademacher", 3, 3.0).matrix();
        Fit fit = DEFAULTS.denoise(Matrix.of(
                Planted.cells(101, 152, (i, j) -> i == 100 || j == 151 ? Double.NaN : j == 150 ? 4.5 : signal[i][j])));
        Fit plain = DEFAULTS.denoise(Matrix.of(signal));
        assertThat(Planted.column(fit.u(), 0)).containsExactly(Arrays.copyOf(Planted.column(plain.u(), 0), 101));
        assertThat(Planted.column(fit.v(), 0)).containsExactly(Arrays.copyOf(Planted.column(plain.v(), 0), 152));
        assertThat(fit.denoisedRows().apply(0)[150]).isEqualTo(4.5);
        assertThat(String.join(" ", fit.warnings()))
                .contains("rows are constant or wholly missing", "zero: 101.", "zero: 151, 152.");
    }

    @Test
    void logCountsRemoveTheDepthOfEachRowAndDenoisedCellsAreCountsAgain() {
        double[][] noise = Planted.gaussian(120, 90, 4);
        SmallMatrix.Entry rate = (i, j) -> (1 + i % 7) * (i % 2 == j % 2 ? 300 : 100);
        Fit fit = Oamp.builder()
                .normalize(Normalization.LOG_COUNTS)
                .build()
                .denoise(Matrix.of(Planted.cells(
                        120, 90, (i, j) -> Math.round(rate.at(i, j) * Math.exp(0.1 * noise[i][j])))));
        assertThat(fit.rank()).isOne();
        assertThat(Instance.cos2(fit.u(), Planted.cells(120, 1, (i, j) -> i % 2 - 0.5), 0))
                .isGreaterThan(0.999);
        assertThat(fit.denoisedRows().apply(13)[1]).isCloseTo(rate.at(13, 1), withinPercentage(5));
    }

    @Test
    void signsDoNotDependOnTheOrderOfTheRows() {
        double[][] cells = Planted.draw(150, 200, "mp", "rademacher", "gaussian", 5, 3.0, 2.2)
                .matrix();
        double[][] forward = DEFAULTS.denoise(Matrix.of(cells)).v();
        double[][] backward = DEFAULTS.denoise(Matrix.of(Planted.cells(150, 200, (i, j) -> cells[149 - i][j])))
                .v();
        for (int c = 0; c < 2; c++) {
            assertThat(Planted.column(backward, c)).containsExactly(Planted.column(forward, c), within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rademacher", "auto"})
    void componentsOfEqualStrengthSpanTheSignalAndANamedPriorUnmixesThem(String prior) {
        Instance instance = Planted.draw(400, 600, "mp", "rademacher", "rademacher", 6, 2.3, 2.3);
        Fit fit = Oamp.builder().uPrior(prior).vPrior(prior).build().denoise(Matrix.of(instance.matrix()));

        double[][] swapped = Planted.cells(400, 2, (i, c) -> instance.signals().u()[i][1 - c]);
        assertThat(Recovery.missed(fit.u(), swapped)).isLessThan(Recovery.missed(fit.pcaU(), swapped) / 3);
        // Only a named prior defines a component by more than being a principal axis.
        for (int c = 0; c < 2 && !prior.equals("auto"); c++) {
            assertThat(Math.max(Planted.cos2U(fit, instance, c), Instance.cos2(fit.u(), swapped, c)))
                    .isGreaterThan(0.95);
            assertThat(fit.warnings()).anyMatch(warning -> warning.contains("nearly equal strength"));
        }
    }

    @Test
    void anUnderstatedRankGivesTheStrongestComponentAndANote() {
        Instance instance = Planted.draw(300, 400, "mp", "rademacher", "rademacher", 7, 3.5, 2.2);
        Fit fit = Oamp.builder().rank(1).build().denoise(Matrix.of(instance.matrix()));
        assertThat(fit.u()[0]).hasSize(1);
        assertThat(Planted.cos2U(fit, instance, 0)).isGreaterThan(0.97);
        assertThat(fit.warnings()).containsExactly("More components stand out from the noise than the rank takes.");
    }

    @Test
    void pureNoiseWithAThinTailRarelyGetsAComponent() {
        int alarms = 0;
        for (int seed = 0; seed < 400; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            // Independent eigenvalues, whose density falls like a square toward the edge.
            double[] values =
                    random.doubles(200).map(p -> 1 - Math.cbrt(p)).sorted().toArray();
            Spectrum spectrum = new Spectrum(
                    IntStream.range(0, 200)
                            .mapToObj(i -> new Spectrum.Node(i, values[199 - i], 1, 0))
                            .toList(),
                    Spectrum.EXACT,
                    300);
            alarms += FittedModel.of(
                                            spectrum,
                                            200,
                                            new Assumptions(
                                                    OptionalInt.empty(),
                                                    Optional.empty(),
                                                    OptionalDouble.empty(),
                                                    List.of(),
                                                    false,
                                                    OptionalInt.empty()))
                                    .rank()
                            > 0
                    ? 1
                    : 0;
        }
        assertThat(alarms).isLessThanOrEqualTo(400 / 20);
    }

    @Test
    void inWhiteNoiseASignalIsFoundCloseToItsThreshold() {
        // The threshold is 0.84 in the limit. A test that knew no shape would need about 1.35 here.
        Fit fit = DEFAULTS.denoise(Matrix.of(
                Planted.draw(300, 600, "mp", "gaussian", "gaussian", 8, 1.2).matrix()));
        assertThat(fit.rank()).isOne();
        assertThat(fit.detectionThreshold()).isLessThan(1.15);
    }
}
