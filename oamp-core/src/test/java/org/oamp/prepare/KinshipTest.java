package org.oamp.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.Reweighable.Kin;
import org.oamp.numerics.linalg.Subset;

class KinshipTest {
    private static final int PEOPLE = 400;
    private static final int VARIANTS = 15_000;

    /** The last people are a twin of the first, and a child, a grandchild and a great-grandchild of the next three. */
    @Test
    void eachDegreeIsFoundAtItsKinshipAndNoUnrelatedPair() {
        RandomGenerator random = new SplittableRandom(1);
        EntriesBuilder cells = EntriesBuilder.genotypes(PEOPLE, VARIANTS);
        for (int j = 0; j < VARIANTS; j++) {
            double frequency = random.nextDouble(0.1, 0.9);
            int[][] alleles = new int[PEOPLE][2];
            for (int i = 0; i < PEOPLE; i++) {
                int degree = i - (PEOPLE - 4);
                for (int copy = 0; copy < 2; copy++) {
                    boolean inherited =
                            degree == 0 || (degree > 0 && copy == 0 && random.nextInt(1 << (degree - 1)) == 0);
                    alleles[i][copy] = inherited ? alleles[degree][copy] : random.nextDouble() < frequency ? 1 : 0;
                }
                cells.set(i, j, random.nextInt(50) == 0 ? Double.NaN : alleles[i][0] + alleles[i][1]);
            }
        }

        List<Kin> pairs =
                Kinship.among(cells.build(), IntStream.range(0, VARIANTS).toArray(), Subset.whole(PEOPLE));

        assertThat(pairs).extracting(Kin::first).containsExactly(0, 1, 2, 3);
        for (Kin pair : pairs) {
            assertThat(pair.second()).isEqualTo(PEOPLE - 4 + pair.first());
            assertThat(pair.kinship()).isCloseTo(Math.pow(0.5, 1 + pair.first()), within(0.025));
        }
    }

    /** With so few variants, chance alone passes the third degree, much of it through each person's heterozygosity. */
    @Test
    void smallCohortsOfStrangersSeldomHaveAPair() {
        int people = 40, variants = 1_500;
        long withPairs = IntStream.range(0, 60)
                .filter(seed -> {
                    RandomGenerator random = new SplittableRandom(seed);
                    EntriesBuilder calls = EntriesBuilder.genotypes(people, variants);
                    for (int j = 0; j < variants; j++) {
                        double frequency = random.nextDouble(0.3, 0.7);
                        for (int i = 0; i < people; i++) {
                            calls.set(
                                    i,
                                    j,
                                    (random.nextDouble() < frequency ? 1 : 0)
                                            + (random.nextDouble() < frequency ? 1 : 0));
                        }
                    }
                    int[] order = IntStream.range(0, variants).toArray();
                    return !Kinship.among(calls.build(), order, Subset.whole(people))
                            .isEmpty();
                })
                .count();

        assertThat(withPairs).isLessThanOrEqualTo(2);
    }
}
