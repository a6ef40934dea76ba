package org.oamp.solver.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

class HedgeTest {
    private static final int LINES = 6_000;
    private static final double NOISE = 2;
    private static final RowChannel CHANNEL = new RowChannel(Sample.filled(LINES, 1), Sample.filled(LINES, 1));

    private static Posteriors denoised(Hedge hedge, Block seen) {
        return hedge.estimate(LearnedPrior.joint(), new UnevenSample(new Sample(seen, SmallMatrix.row(NOISE))), CHANNEL)
                .posteriors();
    }

    @Test
    void withNoTrustALineIsOnlyShrunk() {
        Block seen = Block.of(LINES, 1, (i, only) -> i % 20 == 0 ? 7 : 0.1);

        Posteriors found = denoised(new Hedge(new double[LINES]), seen);

        assertThat(found.means().get(0, 0)).isCloseTo(7 / (1 + NOISE), within(1e-12));
        assertThat(found.covariance().get(0, 0)).isCloseTo(NOISE / (1 + NOISE), within(1e-12));
    }

    @Test
    void theNoiseOfRareEventsIsNotTakenForSignal() {
        RandomGenerator random = new SplittableRandom(1);
        Block signal = Block.of(LINES, 1, (i, only) -> random.nextGaussian());
        // In every other line the noise has the same variance, but is zero nineteen times in twenty.
        Block seen = Block.of(
                LINES,
                1,
                (i, only) -> signal.get(i, 0)
                        + Math.sqrt(NOISE)
                                * random.nextGaussian()
                                * (i % 2 == 0 ? 1 : random.nextInt(20) == 0 ? Math.sqrt(20) : 0));
        double[] peakedness = IntStream.range(0, LINES)
                .mapToDouble(i -> i % 2 == 0 ? 30 : 300)
                .toArray();

        Posteriors hedged = denoised(Hedge.of(peakedness, 1_000), seen);
        Posteriors trusting = denoised(new Hedge(Sample.filled(LINES, 1)), seen);

        assertThat(hedged.means().minus(signal).meanSquare(0))
                .isLessThan(0.8 * trusting.means().minus(signal).meanSquare(0));
        assertThat(hedged.covariance().get(0, 0)).isCloseTo(hedged.variances().mean(0), within(1e-9));
    }
}
