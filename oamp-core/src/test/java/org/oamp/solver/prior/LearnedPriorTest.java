package org.oamp.solver.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.numerics.kernel.OnThreads;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.plugin.Plugins;
import org.oamp.theory.distribution.SignalPrior;

@ExtendWith(OnThreads.class)
class LearnedPriorTest {

    private static Posteriors learned(Sample sample) {
        return MixtureFitter.learn(List.of(sample), 0).withBroadCluster().posteriors(sample);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rademacher", "three-point", "sparse", "gaussian"})
    void aLearnedPriorDenoisesAlmostAsWellAsTheTrueOneAndKnowsItsError(String spec) {
        SignalPrior prior = Plugins.installed().prior(spec);
        RandomGenerator random = new SplittableRandom(1);
        Block signal = Block.of(4000, 1, (i, j) -> prior.sample(random));
        Block noisy = Block.of(4000, 1, (i, j) -> signal.get(i, j) + 0.6 * random.nextGaussian());
        Posteriors learned = learned(new Sample(noisy, SmallMatrix.row(0.36)));
        Posteriors given = new GivenPrior(prior).posteriors(new Sample(noisy, SmallMatrix.row(0.36)));
        double error = learned.means().minus(signal).meanSquare(0);
        assertThat(error).isLessThan(given.means().minus(signal).meanSquare(0) + 0.01);
        assertThat(learned.variances().mean(0)).isCloseTo(error, within(0.03));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 10})
    void gaussianRowsDoNotPassForClustersInAnyDimension(int width) {
        RandomGenerator random = new SplittableRandom(width);
        Block noisy = Block.of(2000, width, (i, j) -> 3 * random.nextGaussian());

        Mixture prior = MixtureFitter.learn(List.of(new Sample(noisy, SmallMatrix.identity(width))), 3);

        assertThat(prior.clusters()).allMatch(cluster -> cluster.mean().dot(cluster.mean()) < 0.1);
    }

    @Test
    void aJointPriorLetsASharpComponentInformANoisyOne() {
        RandomGenerator random = new SplittableRandom(2);
        // Three groups, which the first component tells apart almost surely.
        Block signal = Block.of(1500, 2, (i, j) -> j == 0 ? 1.2 * (i % 3 - 1) : (i % 3 == 1 ? 1.4 : -0.7));
        Block noisy = Block.of(1500, 2, (i, j) -> signal.get(i, j) + (j == 0 ? 0.15 : 1) * random.nextGaussian());
        Posteriors posteriors = learned(new Sample(noisy, SmallMatrix.diagonal(2, j -> j == 0 ? 0.0225 : 1)));
        // On its own, the second component could not be had to better than 0.4.
        assertThat(posteriors.means().minus(signal).meanSquare(1)).isLessThan(0.03);
    }
}
