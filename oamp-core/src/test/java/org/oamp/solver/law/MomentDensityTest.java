package org.oamp.solver.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.solver.spectrum.Spectrum;

class MomentDensityTest {
    @Test
    void eightGaussNodesOfASemicircleGiveOneSmoothHump() {
        List<Spectrum.Node> nodes = IntStream.rangeClosed(1, 8)
                .mapToObj(k -> new Spectrum.Node(
                        k, 3 + Math.cos(k * Math.PI / 9), 100 * Math.pow(Math.sin(k * Math.PI / 9), 2), 0))
                .toList();

        MomentDensity density = new MomentDensity(nodes, 16);

        for (double x = -0.7; x < 0.71; x += 0.05) {
            assertThat(density.applyAsDouble(3 + x)).isCloseTo(2 / Math.PI * Math.sqrt(1 - x * x), withinPercentage(8));
        }
        // A quarter of a semicircle lies beyond 0.404 of its radius.
        assertThat(density.quantiles()).hasSize(450);
        assertThat(density.quantiles()[450 / 4] - 3).isCloseTo(0.404, withinPercentage(5));
    }
}
