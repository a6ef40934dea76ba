package org.oamp.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.Posterior;
import org.oamp.api.Prior;
import org.oamp.api.Provider;
import org.oamp.api.Stieltjes;
import org.oamp.plugin.Installed;
import org.oamp.plugin.Plugins;

class PluginContractTest {
    private static final List<Interval> UNIT = List.of(new Interval(0, 1));

    @TempDir
    private static Path folder;

    /** Every installed name, so that a new plugin cannot be left out, and some harder settings. */
    static Stream<String> builtIn() throws IOException {
        Path density = Files.writeString(folder.resolve("density.csv"), "1,0\n2,3\n3,0\n4,0\n5,1\n6,1\n");
        Path sample = Files.write(
                folder.resolve("sample.csv"),
                new SplittableRandom(1)
                        .doubles(300, 1, 3)
                        .mapToObj(Double::toString)
                        .toList());
        Map<String, String> required = Map.of(
                "density", ":file=" + density, "eigenvalues", ":file=" + sample, "discrete", ":values=0/1,weights=9/1");
        Plugins plugins = Plugins.installed();
        return Stream.concat(
                Stream.concat(plugins.laws().installed().stream(), plugins.priors().installed().stream())
                        .<Provider>map(Installed::provider)
                        .map(provider -> provider.name() + required.getOrDefault(provider.name(), "")),
                Stream.of("semicircle:low=0,high=1e-3", "sparse:density=0.001", "student-t:df=2.5"));
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void everyBuiltInPluginPasses(String spec) {
        PluginContract.check(spec).verify();
    }

    @Test
    void aDensityIsHeldToItsSupportAndAFiniteMass() {
        assertThat(failures(PluginContract.check(NoiseLaw.of(UNIT, x -> 1 / x))))
                .contains("unit mass");
        assertThat(failures(PluginContract.check(NoiseLaw.of(UNIT, x -> x - 0.5))))
                .containsExactly("support");
        assertThat(failures(PluginContract.check(NoiseLaw.of(UNIT, x -> Math.max(0, 0.5 - x)))))
                .containsExactly("support");
        assertThatThrownBy(PluginContract.check(Prior.of(Interval.REAL_LINE, x -> 1 / (1 + x * x)))::verify)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("tails are too heavy");
    }

    @ParameterizedTest
    @EnumSource
    void aLawFailsJustTheCheckOfItsWrongClosedForm(Uniform law) {
        assertThat(failures(PluginContract.check(law))).isEqualTo(law.failing);
    }

    @ParameterizedTest
    @CsvSource({
        "1.3, 1, 1, 0, posterior/posterior variance",
        "1, 1.01, 1, 0, mmse",
        "1, 1, 1.1, 0, sampler",
        "1, 1, 1, 0.1, unit mass/posterior"
    })
    void aPriorFailsJustTheChecksOfItsWrongClosedForm(
            double variance, double mmse, double draws, double evidence, String failing) {
        assertThat(failures(PluginContract.check(new Gaussian(variance, mmse, draws, evidence))))
                .containsExactly(failing.split("/"));
    }

    private static List<String> failures(PluginContract contract) {
        return contract.findings().stream()
                .filter(finding -> !finding.passed())
                .map(Finding::check)
                .toList();
    }

    @SuppressWarnings("ImmutableEnumChecker") // The list is List.of's.
    private enum Uniform implements NoiseLaw {
        RIGHT(),
        WRONG_BRANCH("Stieltjes transform"),
        NAN_MOMENT("moments"),
        SKEWED_QUANTILES("sampler");

        private final List<String> failing;

        Uniform(String... failing) {
            this.failing = List.of(failing);
        }

        @Override
        public List<Interval> support() {
            return UNIT;
        }

        @Override
        public double density(double x) {
            return 7;
        }

        @Override
        public Optional<Stieltjes> stieltjes(double x) {
            double sign = this == WRONG_BRANCH ? -1 : 1;
            return Optional.of(new Stieltjes(Math.log(Math.abs(x / (x - 1))), x < 1 ? sign * Math.PI : 0));
        }

        @Override
        public OptionalDouble moment(int order) {
            return OptionalDouble.of(this == NAN_MOMENT && order == 3 ? Double.NaN : 1.0 / (order + 1));
        }

        @Override
        public OptionalDouble quantile(double probability) {
            return OptionalDouble.of(Math.pow(probability, this == SKEWED_QUANTILES ? 1.01 : 1));
        }
    }

    /** The standard normal distribution, with a distortion of each closed form. */
    private record Gaussian(double varianceFactor, double mmseFactor, double drawFactor, double evidenceShift)
            implements Prior {
        @Override
        public List<Interval> support() {
            return List.of(Interval.REAL_LINE);
        }

        @Override
        public double density(double x) {
            return Math.exp(-x * x / 2);
        }

        @Override
        public Optional<Posterior> posterior(double y, double noise) {
            double total = 1 + noise;
            double logEvidence = -(y * y / total + Math.log(2 * Math.PI * total)) / 2;
            return Optional.of(new Posterior(y / total, varianceFactor * noise / total, logEvidence + evidenceShift));
        }

        @Override
        public OptionalDouble mmse(double noise) {
            return OptionalDouble.of(mmseFactor * noise / (1 + noise));
        }

        @Override
        public OptionalDouble sample(RandomGenerator random) {
            return OptionalDouble.of(drawFactor * random.nextGaussian());
        }
    }
}
