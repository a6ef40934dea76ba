package org.oamp.solver.whiten;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.oamp.numerics.linalg.Block;

class FactorAnalysisTest {
    @Test
    void evenNoiseHasNothingToGain() {
        Block covariance = Block.of(6, 6, (i, j) -> (i + 1) * (j + 1) + (i == j ? 2 : 0));
        assertThat(FactorAnalysis.gainOverEvenNoise(covariance, 1)).isCloseTo(0, within(1e-9));
    }

    @Test
    void independentVariablesGainTheLogOfTheirArithmeticOverTheirGeometricMean() {
        double[] variances = {1, 4, 16};
        Block covariance = Block.of(3, 3, (i, j) -> i == j ? variances[i] : 0);
        assertThat(FactorAnalysis.gainOverEvenNoise(covariance, 0)).isCloseTo(1.5 * Math.log(7.0 / 4), within(1e-9));
    }
}
