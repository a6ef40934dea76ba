package org.oamp.solver.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.plugin.Plugins;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.theory.SignalPrecision;
import org.oamp.theory.SpectralMeasures;
import org.oamp.theory.distribution.SpectralLaw;

class NoisePotentialTest {
    @ParameterizedTest
    @CsvSource({"mp, 0.4, 0.01", "mp, 1, 0.01", "mu2, 0.7, 0.02", "mu4, 0.5, 0.02", "mu3, 0.8, 0.06"})
    void eigenvaluesAloneGiveTheLawsPrecision(String spec, double delta, double tolerance) {
        SpectralLaw law = Plugins.installed().law(spec, delta);
        List<Spectrum.Node> nodes = IntStream.range(0, 2000)
                .mapToObj(i -> new Spectrum.Node(i, law.quantile(1 - (i + 0.5) / 2000), 1, 0))
                .toList();
        NoisePotential potential = new NoisePotential(nodes, delta);
        SpectralMeasures truth = new SpectralMeasures(law, delta, 1.3);
        for (double probability : new double[] {0.1, 0.3, 0.7, 0.9}) {
            double x = law.quantile(probability);
            SignalPrecision expected = truth.precision(x);
            SignalPrecision learned = potential.precision(1.3, x);
            assertThat(new double[] {learned.uu(), learned.uv(), learned.vv()})
                    .containsExactly(
                            new double[] {expected.uu(), expected.uv(), expected.vv()},
                            within(tolerance * expected.uu()));
        }
    }
}
