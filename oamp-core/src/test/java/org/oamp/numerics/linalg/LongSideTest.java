package org.oamp.numerics.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.oamp.numerics.kernel.Workers;

/** What is done in another way for speed where vectors are long. */
class LongSideTest {
    private final RandomGenerator random = new SplittableRandom(1);

    @Test
    void theNumberOfThreadsChangesNoDigitOfTheAlgebra() {
        Block block = Block.of(20_011, 23, (i, j) -> random.nextGaussian());
        Supplier<double[][]> algebra =
                () -> GramSchmidt.extend(block.slice(0, 1).normalized(), block.slice(1, 23))
                        .toRows();
        double[][] alone = algebra.get();
        assertThat(Workers.using(3, algebra)).isDeepEqualTo(alone);
        Block found = new Block(22, alone).transposed();
        SmallMatrix departure = found.inner(found).plusIdentity(-1);
        assertThat(departure.dot(departure)).isLessThan(1e-26);
    }

    @Test
    void aGramMatrixInFloatIsTheOneInDoubleAtAnyScale() {
        Block block =
                Block.of(1_030, 203, (i, j) -> random.nextGaussian()).scaled(j -> j == 7 ? 0 : Math.pow(10, j - 100));
        SmallMatrix exact = block.normalized().inner(block.normalized());

        SlidingGram gram = new SlidingGram(1_030, 60);

        for (int from = 0; from < 203; from += 60) {
            Block own = block.slice(from, Math.min(203, from + 60));
            double[][] found = gram.next(own, Vectors.of(own.width(), own::norm));

            SmallMatrix window = exact.diagonalBlock(Math.max(0, from - 60), from + own.width());
            assertThat(found).hasNumberOfRows(window.rows());
            for (int a = 0; a < found.length; a++) {
                assertThat(found[a]).containsExactly(window.copyOfRow(a), within(2e-6));
            }
        }
    }

    @Test
    void aSubsetSplitsIntoItsMembersInTurn() {
        Subset odd = Subset.where(14, i -> i % 2 == 1);

        assertThat(odd.split(3))
                .map(part -> part.stream().boxed().toList())
                .containsExactly(List.of(1, 3, 5), List.of(7, 9, 11), List.of(13));
        assertThat(odd.split(7)).hasSize(1);
        assertThat(Subset.whole(0).split(3)).isEmpty();
    }

    @Test
    void sharesAreThoseOfTheExponentialsUntilTheyAreNegligible() {
        double[] behind = Vectors.of(300, i -> i == 299 ? Double.POSITIVE_INFINITY : i / 20.0);
        Supplier<double[][]> logs =
                () -> new double[][] {Vectors.map(behind, gap -> 700 - gap), Vectors.filled(300, 700)};
        double[] shares = Softmax.shares(logs.get())[0], sums = Softmax.logSums(logs.get());
        for (int i = 0; i < behind.length; i++) {
            double exact = 1 / (1 + Math.exp(behind[i]));
            assertThat(shares[i])
                    .isCloseTo(
                            behind[i] >= 13 ? 0 : exact,
                            within(behind[i] > 12 && behind[i] < 13 ? exact : 2e-10 * exact));
            assertThat(sums[i])
                    .isCloseTo(700 + Math.log1p(Math.exp(-behind[i])), within(behind[i] > 12 ? 1e-5 : 1e-10));
        }
    }

    @Test
    void aSampledMedianIsNotMisledByOrderOrPeriodAndAShortOneIsExact() {
        int length = 8 * 16_384;
        assertThat(Quantiles.median(Vectors.of(length, i -> i))).isCloseTo(length / 2.0, within(10.0));
        assertThat(Quantiles.median(Vectors.of(length, i -> i % 8 == 0 ? 100 : 1)))
                .isOne();
        assertThat(Quantiles.median(new double[] {9, 1, 4, 2, 3})).isEqualTo(3);
        assertThat(Quantiles.typical(Vectors.of(length, i -> i == 77 ? 5 : 0))).isEqualTo(5);
    }

    @Test
    void distinctHashesAreCounted() {
        long[] pool = random.longs(700).toArray();
        long[] hashes =
                random.ints(1_024, 0, pool.length).mapToLong(i -> pool[i]).toArray();
        assertThat((long) Vectors.distinct(hashes))
                .isEqualTo(Arrays.stream(hashes).distinct().count());
        assertThat(Vectors.distinct(new long[] {0, 0})).isOne();
    }
}
