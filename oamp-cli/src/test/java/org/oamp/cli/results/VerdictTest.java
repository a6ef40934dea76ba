package org.oamp.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.Oamp;

class VerdictTest {
    /** PCA loses about as much variance from each component, however strong, and two clear groups lose none with a prior. */
    @Test
    void theGainOverPcaCountsEachComponentByItsVariance() {
        RandomGenerator random = new SplittableRandom(1);
        double[] weak =
                random.doubles(600).map(any -> 0.1 * random.nextGaussian()).toArray();
        double[][] cells = new double[400][weak.length];
        for (int i = 0; i < cells.length; i++) {
            double score = random.nextGaussian();
            for (int j = 0; j < weak.length; j++) {
                cells[i][j] = (i % 2 - 0.5) * Math.sin(j) + score * weak[j] + random.nextGaussian();
            }
        }
        Fit fit = Oamp.builder().rank(2).build().denoise(Matrix.of(cells));
        assertThat(Verdict.sentences(fit).get(1)).containsPattern("is [45]\\d% below PCA's for the scores");
    }
}
