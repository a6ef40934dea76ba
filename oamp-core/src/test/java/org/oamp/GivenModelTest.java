package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.oamp.common.Component;
import org.oamp.common.Engine;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Block;
import org.oamp.paper.simulation.Instance;
import org.oamp.plugin.Plugins;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;

/** The solver when it is told the truth. */
class GivenModelTest {
    private static Oamp.Builder told(String law, double theta, String uPrior, String vPrior) {
        return Oamp.builder().noise(law).theta(theta).uPrior(uPrior).vPrior(vPrior);
    }

    @ParameterizedTest
    @CsvSource({
        "mu2, 700, 1000, 1, rademacher, rademacher",
        "mu3, 800, 1000, 1.4, rademacher, three-point",
        "mu2, 1000, 500, 1, gaussian, rademacher",
        "mp, 700, 700, 2, three-point, sparse:density=0.3"
    })
    void simulationFollowsStateEvolution(
            String law, int rows, int columns, double theta, String uPrior, String vPrior) {
        Plugins plugins = Plugins.installed();
        double delta = (double) rows / columns;
        StateEvolution evolution = new StateEvolution(
                Ensemble.of(plugins.law(law, delta), delta, theta, new Sides<>(uPrior, vPrior).map(plugins::prior)));
        List<Instance> trials = IntStream.range(0, 3)
                .mapToObj(seed -> Planted.draw(rows, columns, law, uPrior, vPrior, seed, theta))
                .toList();
        for (int steps : new int[] {0, 30}) {
            Sides<Double> mmse = evolution
                    .evolve(evolution.spectralStart(), steps)
                    .get(steps)
                    .mmse();
            double[] mean = new double[2];
            for (Instance trial : trials) {
                Fit fit = told(law, theta, uPrior, vPrior)
                        .iterations(steps)
                        .build()
                        .denoise(Matrix.of(trial.matrix()));
                assertThat(fit.status()).isEqualTo(steps == 0 ? Status.LIMIT_REACHED : Status.CONVERGED);
                mean[0] += Planted.cos2U(fit, trial, 0) / trials.size();
                mean[1] += Planted.cos2V(fit, trial, 0) / trials.size();
            }
            // One trial of this size scatters by about 0.025.
            assertThat(mean).containsExactly(new double[] {1 - mmse.u(), 1 - mmse.v()}, within(0.04));
        }
    }

    @ParameterizedTest
    @CsvSource({"mu2, 560, 1", "mu3, 600, 1.4", "mp, 640, 1.8"})
    void theEnginesAgree(String law, int rows, double theta) {
        Instance instance = Planted.draw(rows, 640, law, "rademacher", "rademacher", 7, theta);
        for (Oamp.Builder builder : List.of(
                told(law, theta, "rademacher", "rademacher"), Oamp.builder().rank(1))) {
            Fit dense = builder.engine(Engine.DENSE).build().denoise(Matrix.of(instance.matrix()));
            Fit krylov = builder.engine(Engine.KRYLOV).build().denoise(Matrix.of(instance.matrix()));
            assertThat(Planted.cos2U(krylov, instance, 0)).isCloseTo(Planted.cos2U(dense, instance, 0), within(0.005));
            assertThat(Planted.cos2V(krylov, instance, 0)).isCloseTo(Planted.cos2V(dense, instance, 0), within(0.005));
        }
    }

    @Test
    void anAsymmetricPriorSettlesTheSign() {
        Instance instance = Planted.draw(300, 400, "mu2", "three-point", "rademacher", 1, 1.5);
        for (double sign : new double[] {1, -1}) {
            // Negating the matrix negates v, since u's sign is fixed by its prior.
            Fit fit = told("mu2", 1.5, "three-point", "rademacher")
                    .build()
                    .denoise(Matrix.of(Planted.mapped(instance.matrix(), x -> sign * x)));
            assertThat(Block.dot(
                                    Planted.column(fit.u(), 0),
                                    Planted.column(instance.signals().u(), 0))
                            / 300)
                    .isGreaterThan(0.8);
            assertThat(sign
                            * Block.dot(
                                    Planted.column(fit.v(), 0),
                                    Planted.column(instance.signals().v(), 0))
                            / 400)
                    .isGreaterThan(0.8);
        }
    }

    @Test
    void underTwoGaussianPriorsAnInnerOutlierIsLeftOutAndNotGuessed() {
        Instance instance = Planted.draw(350, 500, "mu2", "gaussian", "gaussian", 2, 1.0);
        Fit fit = told("mu2", 1, "gaussian", "gaussian").build().denoise(Matrix.of(instance.matrix()));
        assertThat(Instance.cos2(fit.u(), fit.pcaU(), 0)).isGreaterThan(0.999);
        assertThat(fit.components().get(0).predictedCos2U())
                .isCloseTo(fit.components().get(0).pcaCos2U(), within(0.03));
    }

    @Test
    void severalComponentsAreEachRecovered() {
        Instance instance = Planted.draw(400, 600, "mu2", "rademacher", "rademacher", 3, 2.0, 1.4, 1.0);
        Fit fit = Oamp.builder()
                .noise("mu2")
                .uPrior("rademacher")
                .vPrior("rademacher")
                .build()
                .denoise(Matrix.of(instance.matrix()));
        assertThat(fit.components().stream().mapToDouble(Component::theta).toArray())
                .containsExactly(new double[] {2, 1.4, 1}, within(0.15));
        for (int c = 0; c < 3; c++) {
            assertThat(Planted.cos2U(fit, instance, c)).isGreaterThan(0.96);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "mu2, auto, auto",
        "auto, rademacher, auto",
        "auto, auto, rademacher",
        "auto, rademacher, rademacher",
        "mu2, rademacher, auto"
    })
    void anyPartMayBeGivenAndTheRestLearned(String law, String uPrior, String vPrior) {
        Instance instance = Planted.draw(280, 400, "mu2", "rademacher", "rademacher", 4, 1.1);
        Fit fit =
                Oamp.builder().noise(law).uPrior(uPrior).vPrior(vPrior).build().denoise(Matrix.of(instance.matrix()));
        assertThat(fit.rank()).isOne();
        assertThat(Planted.cos2U(fit, instance, 0)).isGreaterThan(0.95);
        assertThat(Planted.pcaCos2U(fit, instance, 0)).isLessThan(0.7);
    }

    @Test
    void theScaleOfANamedLawIsFittedUnlessGiven() {
        Matrix matrix = Matrix.of(Planted.mapped(
                Planted.draw(200, 400, "mu4", "rademacher", "rademacher", 5, 2.0)
                        .matrix(),
                x -> 37 * x));
        Fit fitted = Oamp.builder().noise("mu4").build().denoise(matrix);
        assertThat(fitted.noiseScale()).isCloseTo(37, withinPercentage(0.3));
        assertThat(fitted.components().get(0).theta()).isCloseTo(2, within(0.15));
        assertThat(Oamp.builder()
                        .noise("mu4")
                        .noiseScale(37.1)
                        .build()
                        .denoise(matrix)
                        .noiseScale())
                .isCloseTo(37.1, within(1e-9));
    }

    @Test
    void aWrongLawOrStrengthIsPointedOut() {
        Matrix matrix = Matrix.of(Planted.draw(200, 400, "mu4", "rademacher", "rademacher", 5, 3.0)
                .matrix());
        assertThat(Oamp.builder().noise("mp").build().denoise(matrix).warnings())
                .anyMatch(warning -> warning.contains("does not follow the given noise law"));
        assertThat(Oamp.builder()
                        .noise("mu3")
                        .build()
                        .denoise(Matrix.of(Planted.gaussian(100, 120, 1)))
                        .rank())
                .isZero();
        assertThat(Oamp.builder().noise("mu4").theta(1).build().denoise(matrix).warnings())
                .singleElement()
                .asString()
                .contains("was given theta = 1.00");
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "KRYLOV"})
    void aSignalBelowTheThresholdIsAResultThatSaysWhatWouldShow(Engine engine) {
        Matrix matrix = Matrix.of(
                Planted.draw(300, 600, "mp", "rademacher", "rademacher", 6, 0.4).matrix());
        Fit fit = told("mp", 0.4, "rademacher", "rademacher")
                .engine(engine)
                .build()
                .denoise(matrix);
        assertThat(fit.status()).isEqualTo(Status.NO_SIGNAL);
        assertThat(fit.warnings().get(0))
                .contains(
                        "No signal is detectable",
                        "theta = " + String.format(Locale.ROOT, "%.3g", fit.detectionThreshold()));
        // In the limit, the threshold is the fourth root of the aspect ratio.
        assertThat(fit.detectionThreshold()).isBetween(0.841, 1.1);
        assertThat(fit.components().get(0).detected()).isFalse();
    }

    @Test
    void aGivenPriorLeavesTheWhiteningOfRowsOn() {
        double[][] noise = Planted.autoregressive(200, 1_000, 0.8, 1), loadings = Planted.gaussian(1, 200, 2);
        double[][] signs = Planted.mapped(Planted.gaussian(1_000, 1, 3), Math::signum);
        double[][] all = Planted.cells(1_000, 200, (i, j) -> 0.15 * signs[i][0] * loadings[0][j] + noise[j][i]);

        Fit fit = Oamp.builder().uPrior("rademacher").build().denoise(Matrix.of(all));

        assertThat(fit.rank()).isOne();
        assertThat(Recovery.missed(fit.scores(), signs)).isLessThan(0.1);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("was not used"));
    }
}
