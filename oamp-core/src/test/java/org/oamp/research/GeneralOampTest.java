package org.oamp.research;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Instance;
import org.oamp.theory.Ensemble;

class GeneralOampTest {
    private static final SpikedModel PLAIN = SpikedModel.of("mu2", 0.7, 0.6, "three-point", "rademacher");

    /** Two numbers for each entry, neither of a built-in kind. */
    private static final SideInformation VOTES =
            (signal, random) -> new double[] {Math.signum(signal + random.nextGaussian()), random.nextDouble()};

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void denoisersWithMemoryAndSideInformationFollowTheirStateEvolution(boolean tallAndSpectral) {
        SpikedModel model = SpikedModel.of("mu2", tallAndSpectral ? 1.5 : 0.7, 1, "three-point", "rademacher")
                .withSideInformation(VOTES, SideInformation.guess(0.5));
        Start start = tallAndSpectral ? Start.spectralByMoments() : Start.blank();
        Evolution evolution = model.evolution(start);
        int steps = 3;
        for (int step = 1; step <= steps; step++) {
            evolution.add(new Step(withMemory(evolution.u(), step), withMemory(evolution.v(), step)));
        }
        Simulation simulation = model.simulate(100_000, 1);
        Trajectory run = simulation.observation().run(start, evolution.steps());

        assertHasLaw(evolution.u(), simulation.u(), run::iterateU, run::estimateU, steps);
        assertHasLaw(evolution.v(), simulation.v(), run::iterateV, run::estimateV, steps);
        assertThat(Math.abs(evolution.u().covariance(3, 2)))
                .as("memory worth testing")
                .isGreaterThan(0.1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withTheOptimalStepsItReducesToTheScalarRecursion(boolean belowThreshold) {
        SpikedModel model = belowThreshold
                ? SpikedModel.of("mu2", 0.7, 0.28, "three-point", "rademacher")
                        .withSideInformation(SideInformation.known(0.2), SideInformation.guess(0.5))
                : PLAIN;
        Start start = belowThreshold ? Start.blank() : Start.spectralByLikelihood();
        int steps = 3;
        List<Accuracy> scalar = model.optimalAccuracy(start, steps);
        Evolution evolution = model.evolution(start);
        model.optimalSteps(start, steps).forEach(evolution::add);
        Simulation simulation = model.simulate(50_000, 1);
        Trajectory run = simulation.observation().run(start, evolution.steps());
        for (int t = 1; t <= steps; t++) {
            Accuracy expected = scalar.get(t);
            assertThat(evolution.u().mean(t)).isCloseTo(Math.sqrt(expected.overlapU()), within(0.01));
            assertThat(evolution.v().mean(t)).isCloseTo(Math.sqrt(expected.overlapV()), within(0.01));
            assertThat(evolution.u().covariance(t, t)).isCloseTo(1 - expected.overlapU(), within(0.01));
            assertThat(evolution.v().covariance(t, t)).isCloseTo(1 - expected.overlapV(), within(0.01));
            assertThat(evolution.u().meanSquaredError(t)).isCloseTo(expected.mmseU(), within(0.01));
            assertThat(cos2(run.estimateV(t), simulation.v())).isCloseTo(1 - expected.mmseV(), within(0.02));
        }
        assertThat(scalar.get(steps).mmseU()).isLessThan(scalar.get(0).mmseU() - 0.02);
    }

    @Test
    void theStepsRunOnAMatrixThatTheCallerHolds() {
        Ensemble ensemble = PLAIN.ensemble();
        try (Workers workers = new Workers(1)) {
            Instance instance =
                    Instance.draw(350, 500, ensemble.law(), List.of(ensemble.theta()), ensemble.priors(), 1, workers);
            double[] u = Vectors.of(350, i -> instance.signals().u()[i][0]);
            Start start = Start.spectralByLikelihood();
            Trajectory run = PLAIN.observe(instance.matrix()).run(start, PLAIN.optimalSteps(start, 1));
            assertThat(Vectors.cosine(run.estimateU(1), u))
                    .isGreaterThan(Vectors.cosine(run.iterateU(0), u))
                    .isCloseTo(
                            Math.sqrt(1 - PLAIN.optimalAccuracy(start, 1).get(1).mmseU()), within(0.05));
        }
    }

    @Test
    void sideInformationThatSaysNothingStillHasItsNumber() {
        SplittableRandom random = new SplittableRandom(1);
        assertThat(SideInformation.guess(0).draw(1, random)).containsExactly(new SplittableRandom(1).nextGaussian());
        assertThat(SideInformation.known(0).draw(1, random)).containsExactly(Double.NaN);
        assertThat(SideInformation.none().draw(1, random)).isEmpty();
    }

    @Test
    void stepsThatBreakTheTheoremAreRefusedAndChangeNothing() {
        Evolution evolution = PLAIN.evolution(Start.spectralByMoments());
        IterateDenoiser sign = (iterates, side) -> Math.signum(iterates[0]);
        Update sound = new Update(evolution.v().divergenceFree(sign), x -> 0, x -> 1, sign);
        IterateDenoiser free = evolution.u().divergenceFree(sign);
        assertRefused(() -> evolution.add(new Step(new Update(free, x -> x, x -> 1, sign), sound)), "traceFree");
        assertRefused(() -> evolution.add(new Step(new Update(sign, x -> 0, x -> 1, sign), sound)), "divergenceFree");
        assertRefused(
                () -> evolution.add(new Step(new Update(free, x -> 0, x -> Math.log(x - 3), sign), sound)), "finite");
        assertRefused(() -> evolution.u().divergenceFree((iterates, side) -> Double.NaN), "NaN");
        assertRefused(() -> evolution.u().mean(1), "[0, 0]");
        assertThat(evolution.steps()).isEmpty();
    }

    @Test
    void modelsAndMatricesThatCannotBeUsedAreRefused() {
        Start spectral = Start.spectralByLikelihood();
        SpikedModel hinted = PLAIN.withSideInformation(SideInformation.guess(0.5), SideInformation.none());
        assertRefused(() -> SpikedModel.of("mu2", 0, 1, "gaussian", "gaussian"), "aspect ratio");
        assertRefused(
                () -> SpikedModel.of("mu2", 1, 0.1, "gaussian", "gaussian").evolution(spectral), "outlier");
        assertRefused(() -> SpikedModel.of("mu2", 1, 1, "gaussian", "gaussian").optimalSteps(spectral, 1), "Gaussian");
        assertRefused(() -> PLAIN.withSideInformation(VOTES, VOTES).optimalSteps(spectral, 1), "built-in");
        assertRefused(() -> PLAIN.simulate(1, 0), "1 columns");
        assertRefused(() -> PLAIN.observe(new double[10][10]), "10 x 10");
        assertRefused(() -> PLAIN.observe(new double[][] {{1, 2, 3}, {1, 2}}), "row 2");
        assertRefused(() -> hinted.observe(new double[7][10]), "side information of row 1");
    }

    /** Reads the last two iterates and all the side information. */
    private static Update withMemory(SideEvolution law, int step) {
        IterateDenoiser denoiser = (iterates, side) -> {
            double last = iterates[iterates.length - 1];
            double before = iterates[Math.max(0, iterates.length - 2)];
            return Math.tanh(last + 0.7 * before + side[0]) + 0.3 * Math.sin(before) * side[side.length - 1];
        };
        return new Update(
                law.divergenceFree(denoiser),
                law.traceFree(x -> 2 * Math.sin(x / (2 + step))),
                x -> 2 / (step + x),
                denoiser);
    }

    private static void assertHasLaw(
            SideEvolution law,
            double[] signal,
            IntFunction<double[]> iterate,
            IntFunction<double[]> estimate,
            int steps) {
        IntFunction<double[]> noise = t -> Vectors.plus(iterate.apply(t), -law.mean(t), signal);
        for (int t = 0; t <= steps; t++) {
            assertThat(Vectors.meanProduct(iterate.apply(t), signal))
                    .as("mean %d", t)
                    .isCloseTo(law.mean(t), within(0.015));
            assertThat(cos2(estimate.apply(t), signal)).as("cos2 %d", t).isCloseTo(law.cos2(t), within(0.015));
            for (int s = 0; s <= t; s++) {
                assertThat(Vectors.meanProduct(noise.apply(s), noise.apply(t)))
                        .as("covariance %d, %d", s, t)
                        .isCloseTo(law.covariance(s, t), within(0.015));
            }
        }
    }

    private static double cos2(double[] x, double[] y) {
        return Math.pow(Vectors.cosine(x, y), 2);
    }

    private static void assertRefused(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(words);
    }
}
