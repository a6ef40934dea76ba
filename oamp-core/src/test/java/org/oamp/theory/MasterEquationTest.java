package org.oamp.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.plugin.Plugins;
import org.oamp.theory.distribution.SpectralLaw;

class MasterEquationTest {
    private static final Plugins PLUGINS = Plugins.installed();

    @Property(seed = "5")
    void whiteNoiseHasTheKnownThresholdAndOutlier(
            @ForAll @DoubleRange(min = 0.05, max = 1) double delta,
            @ForAll @DoubleRange(min = 1.01, max = 1000) double overThreshold) {
        MasterEquation equation = new MasterEquation(PLUGINS.law("mp", delta), delta);
        double threshold = Math.pow(delta, 0.25);
        double square = Math.pow(overThreshold * threshold, 2);
        assertThat(equation.thresholds())
                .singleElement()
                .satisfies(only -> assertThat(only.appearsAt()).isCloseTo(threshold, within(1e-7)));
        assertThat(equation.outliers(0.99 * threshold)).isEmpty();
        assertThat(equation.outliers(Math.sqrt(square))).singleElement().satisfies(outlier -> {
            assertThat(outlier.eigenvalue())
                    .isCloseTo((1 + square) * (delta + square) / square, withinPercentage(1e-9));
            assertThat(outlier.massU())
                    .isCloseTo((square * square - delta) / (square * (square + delta)), within(1e-7));
            assertThat(outlier.massV()).isCloseTo((square * square - delta) / (square * (square + 1)), within(1e-7));
        });
    }

    @ParameterizedTest
    @CsvSource({"mu2, 0.7", "mu3, 0.8", "mu3, 1", "'two-interval:edges=1/2/2.1/3,weight=0.9', 0.3"})
    void outliersComeAndGoAtTheirThresholds(String spec, double delta) {
        MasterEquation equation = new MasterEquation(PLUGINS.law(spec, delta), delta);
        List<MasterEquation.Threshold> thresholds = equation.thresholds();
        thresholds.stream()
                .flatMapToDouble(one -> DoubleStream.of(one.appearsAt(), one.vanishesAt()))
                .filter(Double::isFinite)
                .flatMap(theta -> DoubleStream.of(0.999 * theta, 1.001 * theta))
                .forEach(theta -> assertThat(equation.outliers(theta))
                        .hasSize((int) thresholds.stream()
                                .filter(one -> one.appearsAt() < theta && theta < one.vanishesAt())
                                .count())
                        .allSatisfy(outlier -> assertThat(theta * theta * equation.cTransform(outlier.eigenvalue()))
                                .isCloseTo(1, within(1e-9))));
    }

    @Test
    void anEdgeWhereTheDensityJumpsGivesAnOutlierAtEveryStrength() {
        SpectralLaw uniform = new SpectralLaw(NoiseLaw.of(List.of(new Interval(1, 3)), x -> 1));
        assertThat(new MasterEquation(uniform, 0.5).thresholds())
                .hasSize(2)
                .allMatch(threshold -> threshold.appearsAt() == 0);
    }
}
