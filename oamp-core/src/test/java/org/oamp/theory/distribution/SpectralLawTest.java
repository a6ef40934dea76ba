package org.oamp.theory.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.Stieltjes;
import org.oamp.common.InvalidInputException;
import org.oamp.plugin.Plugins;

class SpectralLawTest {
    private static final Plugins PLUGINS = Plugins.installed();

    private static SpectralLaw derived(double low, double high, DoubleUnaryOperator density) {
        return new SpectralLaw(NoiseLaw.of(List.of(new Interval(low, high)), density));
    }

    @ParameterizedTest
    @CsvSource({
        "mp, 0.3",
        "mp, 0.98",
        "mp, 1",
        "mu2, 0.5",
        "mu3, 0.5",
        "'two-interval:edges=0/1/1.01/9,weight=0.1', 0.5"
    })
    void theDensityAloneGivesTheClosedFormTransformEverywhere(String spec, double aspectRatio) {
        SpectralLaw closed = PLUGINS.law(spec, aspectRatio);
        SpectralLaw derived = new SpectralLaw(NoiseLaw.of(closed.support(), x -> 7 * closed.density(x)));
        List<Double> points = new ArrayList<>(List.of(1e6));
        IntStream.range(1, 400).forEach(i -> points.add(i / 32.0));
        for (Interval band : closed.support()) {
            DoubleStream.of(0, 1e-9, -1e-9, 1e-4, -1e-4)
                    .forEach(offset -> points.addAll(List.of(band.low() + offset, band.high() + offset)));
        }
        points.removeIf(x -> x <= 1e-8);
        for (double x : points) {
            Stieltjes expected = closed.stieltjes(x);
            boolean onEdge = closed.support().stream().anyMatch(band -> x == band.low() || x == band.high());
            double tolerance = (onEdge ? 1e-6 : 5e-8) * Math.hypot(expected.real(), expected.imaginary()) + 1e-9;
            assertThat(derived.stieltjes(x).real()).as("at %s", x).isCloseTo(expected.real(), within(tolerance));
            assertThat(derived.stieltjes(x).imaginary())
                    .as("at %s", x)
                    .isCloseTo(expected.imaginary(), within(tolerance));
        }
    }

    @Test
    void aUniformLawHasALogarithmicTransform() {
        SpectralLaw law = derived(1, 3, x -> 1);
        for (double x : new double[] {0, 0.999, 1.001, 1.25, 2, 2.9, 3.000001, 50}) {
            assertThat(law.stieltjes(x).real() / Math.PI)
                    .isCloseTo(Math.log(Math.abs((x - 1) / (x - 3))) / (2 * Math.PI), within(1e-9));
        }
        assertThat(law.stieltjesSlope(3.5)).isCloseTo(-1 / (2.5 * 0.5), within(1e-8));
    }

    @Test
    void theArcsineLawHasNoHilbertTransformInside() {
        SpectralLaw law = derived(1, 3, x -> 1 / Math.sqrt((x - 1) * (3 - x)));
        assertThat(law.stieltjes(1.3).real()).isCloseTo(0, within(1e-6));
        assertThat(law.stieltjes(4).real()).isCloseTo(1 / Math.sqrt(3), within(1e-6));
        assertThat(law.quantile(1.0 / 3)).isCloseTo(1.5, within(1e-6));
    }

    @Property(seed = "4")
    void marchenkoPasturHasNarayanasMoments(@ForAll @DoubleRange(min = 0.01, max = 1) double delta) {
        SpectralLaw law = PLUGINS.law("mp", delta);
        assertThat(law.moment(1)).isCloseTo(1, within(1e-9));
        assertThat(law.moment(3)).isCloseTo(1 + 3 * delta + delta * delta, within(1e-8));
    }

    @Test
    void quantilesStepOverAGap() {
        SpectralLaw law = PLUGINS.law("two-interval:weight=0.2", 1);
        assertThat(law.quantile(0.1)).isCloseTo(3, within(1e-9));
        assertThat(law.quantile(0.6)).isCloseTo(7, within(1e-9));
        assertThat(law.cumulative(5)).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void aTableMayBeCoarseUnevenUnsortedAndUnnormalised(@TempDir Path folder) throws IOException {
        // Two triangles, of areas 30 and 10.
        Path table = Files.writeString(
                folder.resolve("law.csv"), "eigenvalue,density\n0,0\n1,0\n4,0\n2,20\n4.5,0\n6,0\n7,10\n8,0\n9,0\n");
        SpectralLaw law = PLUGINS.law("density:file=" + table, 1);
        assertThat(law.support()).containsExactly(new Interval(1, 4), new Interval(6, 8));
        assertThat(law.moment(1)).isCloseTo(0.75 * 7 / 3 + 0.25 * 7, within(1e-12));
        // The transform of a broken line is the sum of (change of slope) (x - knot) log|x - knot|.
        double[][] bends = {{1, 20}, {2, -30}, {4, 10}, {6, 10}, {7, -20}, {8, 10}};
        for (double x : new double[] {0.5, 1, 2, 3.3, 5, 7, 8.01}) {
            double expected = Arrays.stream(bends)
                            .mapToDouble(bend ->
                                    x == bend[0] ? 0 : bend[1] * (x - bend[0]) * Math.log(Math.abs(x - bend[0])))
                            .sum()
                    / 40;
            assertThat(law.stieltjes(x).real()).isCloseTo(expected, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({"mp, 0.5", "mp, 1", "mu3, 0.8"})
    void aSampleOfEigenvaluesRecoversItsLaw(String spec, double aspectRatio, @TempDir Path folder) throws IOException {
        SpectralLaw truth = PLUGINS.law(spec, aspectRatio);
        Stream<Double> sample = Stream.concat(
                IntStream.range(0, 1000).mapToObj(i -> truth.quantile((i + 0.5) / 1000)), Stream.of(0.0, 40.0));
        SpectralLaw law = PLUGINS.law(
                "eigenvalues:file="
                        + Files.write(
                                folder.resolve("sample.txt"),
                                sample.map(Object::toString).toList()),
                aspectRatio);
        assertThat(law.support()).hasSameSizeAs(truth.support());
        assertThat(law.upperEdge()).isCloseTo(truth.upperEdge(), withinPercentage(0.5));
        assertThat(law.moment(1)).isCloseTo(truth.moment(1), withinPercentage(1.5));
        assertThat(law.stieltjes(truth.upperEdge() + 0.5).real())
                .isCloseTo(truth.stieltjes(truth.upperEdge() + 0.5).real(), withinPercentage(1));
    }

    @Test
    void aLawThatBreaksItsContractIsRefused() {
        assertThatThrownBy(() -> derived(1, 2, x -> x - 1.5))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("density must lie in [0, inf)");
        assertThatThrownBy(() -> derived(1, 2, x -> 0)).hasMessageContaining("total mass");
        assertThatThrownBy(() -> derived(-1, 2, x -> 1)).hasMessageContaining("support");
    }
}
