package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oamp.common.Choice;

/** Cohorts that are not unrelated, outbred people. */
class AnyCohortTest {
    private static final int VARIANTS = 4_000;

    private final RandomGenerator random = new SplittableRandom(1);

    @TempDir
    Path folder;

    private double[] frequencies(double drift) {
        RandomGenerator shared = new SplittableRandom(0);
        return IntStream.range(0, VARIANTS)
                .mapToDouble(j -> shared.nextDouble(0.2, 0.8) + drift * random.nextGaussian())
                .toArray();
    }

    private int[] gamete(double[] frequencies) {
        return IntStream.range(0, VARIANTS)
                .map(j -> random.nextDouble() < frequencies[j] ? 1 : 0)
                .toArray();
    }

    private static int[] joined(int[] one, int[] other) {
        return IntStream.range(0, VARIANTS).map(j -> one[j] + other[j]).toArray();
    }

    private Fit fit(int[][] counts) throws IOException {
        return Oamp.builder().build().denoise(new Cohort(counts).written(folder, j -> Cohort.line(j, "A G")));
    }

    @Test
    void triosOfOnePopulationHaveNoComponent() throws IOException {
        double[] frequencies = frequencies(0);
        int[][] counts = new int[180][];
        for (int i = 0; i < counts.length; i += 3) {
            int[] maternal = gamete(frequencies), paternal = gamete(frequencies);
            counts[i] = joined(maternal, gamete(frequencies));
            counts[i + 1] = joined(paternal, gamete(frequencies));
            counts[i + 2] = joined(maternal, paternal);
        }

        Fit fit = fit(counts);

        assertThat(fit.rank()).isZero();
        assertThat(fit.relatives())
                .hasSize(120)
                .allSatisfy(pair -> assertThat(pair.kinship()).isCloseTo(0.25, within(0.04)));
    }

    @Test
    void inbredLinesThatWereTypedFourTimesAreFoundAndMakeNoComponent() throws IOException {
        double[][] homes = {frequencies(0.07), frequencies(0.07)};
        int[][] counts = new int[132][];
        for (int i = 0; i < counts.length; i++) {
            int[] own = gamete(homes[i % 2]);
            counts[i] = i < 120 ? joined(own, own) : counts[i % 4];
        }

        Fit fit = fit(counts);

        assertThat(fit.relatives()).hasSize(4 * 6);
        assertThat(fit.rank()).isEqualTo(1);
        assertThat(Recovery.missed(fit.scores(), Planted.cells(132, 1, (i, only) -> i % 2)))
                .isLessThan(0.05);
    }

    @Test
    void hybridsAreNoFamilyAndAFewStrangersAreAPopulation() throws IOException {
        double[][] species = {frequencies(0.3), frequencies(0.3), frequencies(0.3)};
        int[][] counts = new int[104][];
        for (int i = 0; i < counts.length; i++) {
            counts[i] =
                    joined(gamete(species[i < 100 ? i / 40 % 2 : 2]), gamete(species[i < 40 ? 0 : i < 100 ? 1 : 2]));
        }

        Fit fit = fit(counts);

        assertThat(fit.relatives()).isEmpty();
        assertThat(fit.rank()).isEqualTo(2);
    }

    @Test
    void sitesThatAgreeWhereverTheyLieAreNotLinkage() throws IOException {
        for (int draw = 0; draw < 6; draw++) {
            // Each site marks one branch of a balanced tree.
            int[] depths = random.ints(1_500, 2, 6).toArray();
            int[] branches = IntStream.of(depths)
                    .map(depth -> random.nextInt(1 << depth))
                    .toArray();
            int[][] counts = IntStream.range(0, 128)
                    .mapToObj(tip -> IntStream.range(0, depths.length)
                            .map(j -> tip >> (7 - depths[j]) == branches[j] || random.nextInt(100) == 0 ? 2 : 0)
                            .toArray())
                    .toArray(int[][]::new);

            assertThat(fit(counts).choices())
                    .filteredOn(Choice::used)
                    .extracting(Choice::part)
                    .doesNotContain("neighbouring-columns");
        }
    }
}
