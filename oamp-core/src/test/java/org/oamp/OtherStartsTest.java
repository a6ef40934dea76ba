package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Algorithm;
import org.oamp.common.Signs;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Block;
import org.oamp.paper.simulation.Instance;
import org.oamp.plugin.Plugins;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;
import org.oamp.theory.distribution.SignalPrior;

/** Side information, priors with a mean, and the paper's own variants of the start and the recursion. */
class OtherStartsTest {
    private static final double WEAK = 0.7;

    private static Oamp.Builder told(String law, double theta, String prior) {
        return Oamp.builder().noise(law).theta(theta).uPrior(prior).vPrior(prior);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sideInformationRecoversASignalBelowTheThresholdAsStateEvolutionPredicts(boolean known) {
        double measured = 0;
        for (int seed = 0; seed < 4; seed++) {
            Instance instance = Planted.draw(500, 1000, "mp", "rademacher", "rademacher", seed, WEAK);
            RandomGenerator random = new SplittableRandom(-seed);
            Oamp.Builder builder = told("mp", WEAK, "rademacher");
            double[][] u = instance.signals().u();
            if (known) {
                builder.uKnown(Matrix.of(Planted.mapped(u, x -> random.nextBoolean() ? x : Double.NaN)));
            } else {
                builder.uGuess(Matrix.of(Planted.mapped(u, x -> 40 * (0.8 * x + 0.6 * random.nextGaussian()))), 0.8);
            }
            Fit fit = builder.build().denoise(Matrix.of(instance.matrix()));
            assertThat(Block.dot(
                            Planted.column(fit.v(), 0),
                            Planted.column(instance.signals().v(), 0)))
                    .isPositive();
            measured += Planted.cos2V(fit, instance, 0) / 4;
        }
        // Under white noise the fixed point is AMP's.
        SignalPrior prior = Plugins.installed().prior("rademacher");
        double onV = 0;
        for (int step = 0; step < 40; step++) {
            double fromMatrix = WEAK * WEAK / 0.5 * onV;
            double onU = known ? 1 - prior.mmse(1 / fromMatrix) / 2 : 1 - prior.mmse(1 / (fromMatrix + 0.64 / 0.36));
            onV = 1 - prior.mmse(1 / (WEAK * WEAK * onU));
        }
        assertThat(measured).isCloseTo(onV, within(0.03));
    }

    @Test
    void aPriorWithAMeanNeedsNoOutlier() {
        Plugins plugins = Plugins.installed();
        String prior = "discrete:values=0/1";
        StateEvolution evolution = new StateEvolution(
                Ensemble.of(plugins.law("mp", 0.5), 0.5, WEAK, new Sides<>(prior, prior).map(plugins::prior)));
        Instance instance = Planted.draw(600, 1200, "mp", prior, prior, 1, WEAK);
        Fit fit = told("mp", WEAK, prior).build().denoise(Matrix.of(instance.matrix()));
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(Planted.cos2U(fit, instance, 0))
                .isCloseTo(
                        1
                                - evolution
                                        .fixedPoint(evolution.spectralStart())
                                        .state()
                                        .mmse()
                                        .u(),
                        within(0.05));
    }

    @ParameterizedTest
    @EnumSource(Signs.class)
    void theSpectralStepHoldsTheMassOfAllOutliers(Signs signs) {
        Instance instance = Planted.draw(560, 800, "mu2", "three-point", "three-point", 2, 1.0);
        Fit fit = told("mu2", 1, "three-point")
                .algorithm(Algorithm.SPECTRAL)
                .signs(signs)
                .build()
                .denoise(Matrix.of(instance.matrix()));
        assertThat(fit.status()).isEqualTo(Status.SPECTRAL);
        // The two outliers hold 0.613 and 0.259.
        assertThat(Planted.cos2U(fit, instance, 0)).isCloseTo(0.873, within(0.03));
        assertThat(Block.dot(
                        Planted.column(fit.u(), 0),
                        Planted.column(instance.signals().u(), 0)))
                .isPositive();
    }

    @Test
    void underTwoGaussianPriorsTheUnknownSignIsPointedOut() {
        Matrix matrix = Matrix.of(
                Planted.draw(280, 400, "mu2", "gaussian", "gaussian", 3, 1.0).matrix());
        assertThat(told("mu2", 1, "gaussian").build().denoise(matrix).warnings())
                .anyMatch(warning -> warning.contains("cannot be known"));
    }

    @Test
    void thePrintedRecursionAgreesWithTheStableOneForAFewSteps() {
        Instance instance = Planted.draw(800, 480, "mp", "rademacher", "rademacher", 4, 1.8);
        Matrix matrix = Matrix.of(Planted.mapped(instance.matrix(), x -> 5 * x));
        Fit printed = told("mp", 1.8, "rademacher")
                .iterations(2)
                .algorithm(Algorithm.PRINTED)
                .build()
                .denoise(matrix);
        Fit stable = told("mp", 1.8, "rademacher").iterations(2).build().denoise(matrix);
        assertThat(Planted.cos2U(printed, instance, 0)).isCloseTo(Planted.cos2U(stable, instance, 0), within(0.03));
        assertThatThrownBy(() -> Oamp.builder().algorithm(Algorithm.PRINTED).build())
                .hasMessageContaining("needs a named law");
    }
}
