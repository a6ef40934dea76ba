package org.oamp.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.oamp.plugin.Plugins;
import org.oamp.theory.StateEvolution.State;

class StateEvolutionTest {
    private static final Plugins PLUGINS = Plugins.installed();

    private static StateEvolution evolution(String law, double delta, double theta, String uPrior, String vPrior) {
        return new StateEvolution(
                Ensemble.of(PLUGINS.law(law, delta), delta, theta, new Sides<>(uPrior, vPrior).map(PLUGINS::prior)));
    }

    private static State limit(StateEvolution evolution) {
        return evolution.fixedPoint(evolution.spectralStart()).state();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/state-evolution.csv")
    void matchesAnIndependentImplementation(ArgumentsAccessor row) {
        StateEvolution evolution =
                evolution(row.getString(0), row.getDouble(1), row.getDouble(2), row.getString(3), row.getString(4));
        assertThat(evolution.step(evolution.spectralStart()).ensemble().outliers())
                .hasSize(row.getInteger(5));
        assertThat(evolution
                        .step(evolution.spectralStart())
                        .ensemble()
                        .outliers()
                        .get(0)
                        .eigenvalue())
                .isCloseTo(row.getDouble(6), within(1e-5));
        double[] overlaps = Stream.of(
                        evolution.spectralStart(), evolution.next(evolution.spectralStart()), limit(evolution))
                .flatMap(state -> state.overlap().both().stream())
                .mapToDouble(w -> w)
                .toArray();
        assertThat(overlaps)
                .containsExactly(
                        IntStream.range(7, 13).mapToDouble(row::getDouble).toArray(), within(1e-5));
    }

    @Property(seed = "8", tries = 10)
    void underWhiteNoiseTheFixedPointIsAmps(
            @ForAll @DoubleRange(min = 0.1, max = 1) double delta,
            @ForAll @DoubleRange(min = 1.1, max = 12) double theta) {
        State state = limit(evolution("mp", delta, theta, "three-point", "sparse:density=0.3"));
        Sides<Double> signalToNoise = state.overlap().map(w -> w / (1 - w));
        assertThat(signalToNoise.u())
                .isCloseTo(theta * theta / delta * (1 - state.mmse().v()), withinPercentage(1e-4));
        assertThat(signalToNoise.v())
                .isCloseTo(theta * theta * (1 - state.mmse().u()), withinPercentage(1e-4));
    }

    @Property(seed = "9", tries = 10)
    void underWhiteNoiseAndGaussianPriorsNothingBeatsPca(
            @ForAll @DoubleRange(min = 0.1, max = 1) double delta,
            @ForAll @DoubleRange(min = 1.1, max = 6) double theta) {
        StateEvolution evolution = evolution("mp", delta, theta, "gaussian", "gaussian");
        assertThat(1 - limit(evolution).mmse().u())
                .isCloseTo(
                        evolution
                                .step(evolution.spectralStart())
                                .ensemble()
                                .outliers()
                                .get(0)
                                .massU(),
                        within(1e-7));
    }

    @Property(seed = "10", tries = 10)
    void everyStepGains(
            @ForAll @DoubleRange(min = 0.1, max = 3) double delta,
            @ForAll @DoubleRange(min = 0.6, max = 3) double theta) {
        StateEvolution evolution = evolution("mu3", delta, theta, "rademacher", "sparse");
        List<State> states = evolution.evolve(evolution.spectralStart(), 5);
        for (int step = 1; step < states.size(); step++) {
            assertThat(states.get(step).mmse().u())
                    .isLessThanOrEqualTo(states.get(step - 1).mmse().u() + 1e-7);
        }
    }

    @Test
    void aTallMatrixIsAWideOneTransposed() {
        State wide = limit(evolution("mu2", 0.5, 0.8, "three-point", "gaussian"));
        assertThat(limit(evolution("mu2", 2, 0.8, "gaussian", "three-point")).mmse())
                .isEqualTo(wide.mmse().ledBy(Side.V));
    }

    @Test
    void belowTheThresholdOnlyAMeanGetsTheIterationStarted() {
        assertThat(limit(evolution("mp", 0.5, 0.7, "rademacher", "rademacher"))
                        .mmse()
                        .u())
                .isCloseTo(1, within(1e-6));
        assertThat(limit(evolution("mp", 0.5, 0.7, "rademacher", "discrete:values=0/1"))
                        .mmse()
                        .u())
                .isLessThan(0.7);
    }

    @Test
    void aHugeStrengthDoesNotUnderflow() {
        State state = limit(evolution("mp", 0.5, 1000, "rademacher", "rademacher"));
        assertThat(1 - state.overlap().u()).isCloseTo(0.5e-6, withinPercentage(0.01));
    }
}
