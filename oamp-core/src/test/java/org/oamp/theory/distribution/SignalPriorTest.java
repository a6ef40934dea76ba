package org.oamp.theory.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.api.Atom;
import org.oamp.api.Interval;
import org.oamp.api.Posterior;
import org.oamp.api.Prior;
import org.oamp.plugin.Plugins;

class SignalPriorTest {
    private static final Plugins PLUGINS = Plugins.installed();

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-3, 0.3, 1, 50, 1e5})
    void atomsAndDensityAloneGiveTheClosedFormPosterior(double noiseVariance) {
        SignalPrior closed = PLUGINS.prior("sparse:density=0.2");
        // The same prior, a thousand times wider and not normalised.
        SignalPrior derived = new SignalPrior(new Prior() {
            @Override
            public List<Atom> atoms() {
                return List.of(new Atom(0, 4000 * Math.sqrt(2 * Math.PI)));
            }

            @Override
            public List<Interval> support() {
                return List.of(Interval.REAL_LINE);
            }

            @Override
            public double density(double x) {
                return Math.exp(-x * x / 2e6);
            }
        });
        for (double y : new double[] {-9, -1, 0, 1e-4, 0.2, 3}) {
            Posterior expected = closed.posterior(y, noiseVariance);
            Posterior actual = derived.posterior(y, noiseVariance);
            assertThat(actual.mean()).isCloseTo(expected.mean(), within(1e-6));
            assertThat(actual.variance()).isCloseTo(expected.variance(), withinPercentage(1e-3));
            assertThat(actual.logEvidence()).isCloseTo(expected.logEvidence(), within(1e-6));
        }
        assertThat(derived.mmse(noiseVariance)).isCloseTo(closed.mmse(noiseVariance), withinPercentage(1e-3));
    }

    @Test
    void aGaussianDensityHasTheWienerError() {
        SignalPrior prior = new SignalPrior(Prior.of(Interval.REAL_LINE, x -> Math.exp(-x * x)));
        assertThat(prior.mmse(0.25)).isCloseTo(0.2, within(1e-8));
    }

    @Test
    void aSignIsDenoisedByTanhEvenFarInTheTail() {
        SignalPrior prior = PLUGINS.prior("rademacher");
        assertThat(prior.posterior(0.3, 0.5).mean()).isCloseTo(Math.tanh(0.6), within(1e-14));
        assertThat(prior.posterior(1, 0.01).variance()).isCloseTo(Math.pow(Math.cosh(100), -2), withinPercentage(1e-9));
        assertThat(prior.mmse(1e-6)).isBetween(0.0, 1e-100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rademacher",
                "gaussian",
                "three-point",
                "student-t:df=7",
                "sparse",
                "discrete:values=0/5,weights=9/1"
            })
    void drawsMatchTheClaimedErrorAndTweediesSlope(String spec) {
        SignalPrior prior = PLUGINS.prior(spec);
        double noiseVariance = 0.6;
        double slope = prior.mmse(noiseVariance) / noiseVariance;
        DoubleUnaryOperator denoiser = y -> (prior.posterior(y, noiseVariance).mean() - slope * y) / (1 - slope);
        RandomGenerator random = new SplittableRandom(5);
        int draws = 30_000;
        double square = 0;
        double error = 0;
        double alongNoise = 0;
        for (int i = 0; i < draws; i++) {
            double signal = prior.sample(random);
            double noise = Math.sqrt(noiseVariance) * random.nextGaussian();
            square += signal * signal / draws;
            error += Math.pow(prior.posterior(signal + noise, noiseVariance).mean() - signal, 2) / draws;
            alongNoise += noise * denoiser.applyAsDouble(signal + noise) / draws;
        }
        assertThat(square).isCloseTo(1, within(0.1));
        assertThat(error).isCloseTo(prior.mmse(noiseVariance), within(0.015));
        // By Stein's lemma this is the noise variance times the average slope.
        assertThat(alongNoise).isCloseTo(0, within(0.015));
    }

    @Test
    void studentsKurtosisFollowsFromItsDensity() {
        assertThat(PLUGINS.prior("student-t:df=8").average(x -> Math.pow(x, 4)))
                .isCloseTo(3 + 6.0 / (8 - 4), within(1e-7));
    }

    @Test
    void withNoObservationTheErrorIsThePriorsVariance() {
        assertThat(PLUGINS.prior("discrete:values=0/1,weights=0.9/0.1").mmse(Double.POSITIVE_INFINITY))
                .isCloseTo(0.9, within(1e-12));
    }

    @Test
    void symmetryIsRecognised() {
        assertThat(PLUGINS.prior("student-t").isSymmetric()).isTrue();
        assertThat(PLUGINS.prior("three-point").isSymmetric()).isFalse();
    }

    @Test
    void aPriorThatCannotBeScaledIsRefused() {
        assertThatThrownBy(() -> new SignalPrior(Prior.of(Interval.REAL_LINE, x -> 1 / (1 + x * x))))
                .hasMessageContaining("second moment does not converge");
        assertThatThrownBy(() -> PLUGINS.prior("discrete:values=0")).hasMessageContaining("second moment");
    }
}
