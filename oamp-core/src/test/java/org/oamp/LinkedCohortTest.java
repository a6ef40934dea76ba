package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Relatives;
import org.oamp.common.Use;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/** Raw genotypes of two populations, made of blocks in which everyone carries two of a few founders' haplotypes. */
class LinkedCohortTest {
    private static final int BLOCKS = 300;
    private static final int BLOCK = 12;
    private static final int FOUNDERS = 4;
    private static final int PEOPLE = 400;
    private static final int SIBLINGS = 12;
    private static final double[][] ALLELES = Planted.gaussian(FOUNDERS, BLOCKS * BLOCK, 1);
    private static final double[][] DRIFT = Planted.gaussian(FOUNDERS, BLOCKS, 2);
    private static final double[][] HOMES = Planted.cells(PEOPLE, 1, (i, only) -> i % 2);

    @TempDir
    Path folder;

    /** The first people of one population are siblings, and blocks 40 to 47 are inherited together, as an inversion is. */
    private static int[][] genotypes(long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        int[][] counts = new int[PEOPLE][BLOCKS * BLOCK];
        int[][] parents = new int[BLOCKS][];
        Arrays.setAll(
                parents,
                block -> IntStream.range(0, 4)
                        .map(copy -> founder(block, 0, random))
                        .toArray());
        for (int i = 0; i < PEOPLE; i++) {
            for (int copy = 0; copy < 2; copy++) {
                boolean inverted = random.nextBoolean();
                for (int block = 0; block < BLOCKS; block++) {
                    int founder = (i % 2 == 0 && i < 2 * SIBLINGS)
                            ? parents[block][2 * copy + random.nextInt(2)]
                            : founder(block, i % 2, random);
                    for (int j = block * BLOCK; j < (block + 1) * BLOCK; j++) {
                        boolean inside = block >= 40 && block < 48;
                        boolean carries = inside ? inverted : ALLELES[founder][j] > 0;
                        counts[i][j] += carries != (random.nextDouble() < (inside ? 0.2 : 0.02)) ? 1 : 0;
                    }
                }
            }
        }
        return counts;
    }

    private static int founder(int block, int home, RandomGenerator random) {
        // The largest of the log-odds plus Gumbel noise is a draw with those odds.
        double[] draws = IntStream.range(0, FOUNDERS)
                .mapToDouble(f -> (home - 0.5) * 0.3 * DRIFT[f][block] - Math.log(random.nextExponential()))
                .toArray();
        return IntStream.range(0, FOUNDERS)
                .boxed()
                .max(Comparator.comparingDouble(f -> draws[f]))
                .orElseThrow();
    }

    /** With three chromosomes, in a file that is not sorted. */
    private Matrix written(long seed, IntPredicate kept) throws IOException {
        int[][] sorted = genotypes(seed);
        IntUnaryOperator place = j -> j * 601 % (BLOCKS * BLOCK);
        int[][] counts = Arrays.stream(sorted)
                .map(person -> IntStream.range(0, person.length)
                        .map(j -> person[place.applyAsInt(j)])
                        .toArray())
                .toArray(int[][]::new);
        return new Cohort(counts)
                .written(
                        folder,
                        j -> Cohort.line(
                                "" + (1 + place.applyAsInt(j) / 1_200),
                                "rs" + j,
                                1 + place.applyAsInt(j) % 1_200,
                                "A G"),
                        kept,
                        j -> false);
    }

    @Test
    void onlyAncestryMakesAComponentAndTheFamilyIsListed() throws IOException {
        Fit fit = Oamp.builder().build().denoise(written(3, j -> true));

        assertThat(fit.rank()).isEqualTo(1);
        assertThat(Recovery.missed(fit.scores(), HOMES))
                .isLessThan(0.2)
                .isLessThan(Recovery.missed(fit.pcaU(), HOMES) / 4);
        assertThat(fit.relatives())
                .hasSizeGreaterThan(SIBLINGS * (SIBLINGS - 1) / 3)
                .allMatch(pair -> pair.second() < 2 * SIBLINGS && pair.first() % 2 == 0);
        // The estimate divides by the less heterozygous of the two, which biases it down on so short a genome.
        assertThat(fit.relatives().stream()
                        .mapToDouble(Relatives::kinship)
                        .average()
                        .orElseThrow())
                .isBetween(0.177, 0.354);
    }

    /** A block has more haplotypes than a variant has parents, so the whitened bulk stays wide, and its bound lies above the weaker populations. */
    @ParameterizedTest
    @ValueSource(doubles = {0.22, 0.28})
    void populationsAboveAWideGapAllCountOnceTheFirstPassesTheBound(double drift) throws IOException {
        int people = 1_500, blocks = 150, length = 60, founders = 16;
        RandomGenerator random = new SplittableRandom(2);
        int[][] counts = new int[people][blocks * length];
        for (int block = 0; block < blocks; block++) {
            double[][] alleles = Planted.gaussian(founders, length, block),
                    odds = Planted.gaussian(5, founders, blocks + block);
            for (int copy = 0; copy < 2 * people; copy++) {
                double[] own = odds[copy / 2 % 5];
                double[] founder =
                        alleles[Vectors.argMax(founders, f -> drift * own[f] - Math.log(random.nextExponential()))];
                for (int j = 0; j < length; j++) {
                    counts[copy / 2][block * length + j] += founder[j] > 0.5 ? 1 : 0;
                }
            }
        }
        Matrix cohort = new Cohort(counts)
                .written(folder, j -> Cohort.line("1", "rs" + j, 1 + j, "A G"), j -> true, j -> false);

        assertThat(Oamp.builder().build().denoise(cohort).rank()).isEqualTo(4);
    }

    @Test
    void rareVariantsMakeNoComponentAmongMorePeopleThanTheLinkageIsLearnedOn() throws IOException {
        RandomGenerator random = new SplittableRandom(5);
        int[][] counts = new int[2_500][2_400];
        for (int block = 0; block < 2_400; block += BLOCK) {
            for (int[] person : counts) {
                int copies = random.nextInt(2) + random.nextInt(2);
                for (int j = block; j < block + BLOCK; j++) {
                    // A third of the variants are common and linked, and the rest have about three carriers.
                    person[j] = j % 3 == 0
                            ? (random.nextDouble() < 0.1 ? random.nextInt(3) : copies)
                            : (random.nextDouble() < 0.0012 ? 1 : 0);
                }
            }
        }

        Fit fit = Oamp.builder()
                .build()
                .denoise(new Cohort(counts)
                        .written(folder, j -> Cohort.line("1", "rs" + j, 1 + j, "A G"), j -> true, j -> false));

        assertThat(fit.rank()).isZero();
    }

    @Test
    void aRegionThatIsLeftIsNamed() throws IOException {
        Fit fit = Oamp.builder().neighbouringColumns(Use.NEVER).rank(2).build().denoise(written(3, j -> true));

        assertThat(fit.regions())
                .anyMatch(region -> region.chromosome().equals("1")
                        && Math.abs(region.from() - 481) < 15
                        && Math.abs(region.to() - 576) < 15);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("chromosome 1 from"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aStudyWithSomeOfTheVariantsIsPlacedWithTrueErrorBars(int step) throws IOException {
        Fit fit = Oamp.builder().build().denoise(written(3, j -> true));
        fit.projector().save(folder.resolve("fit.oamp"));
        double[] fitted = Planted.column(fit.u(), 0);
        double sign = Math.signum(Block.dot(fitted, Planted.column(HOMES, 0)));

        Projector projector = Projector.load(folder.resolve("fit.oamp"));

        // The error of one study rests on the few people who are put in the wrong population.
        int studies = 4;
        double error = 0;
        double claimed = 0;
        for (int seed = 4; seed < 4 + studies; seed++) {
            Projection study = projector.project(written(seed, j -> j / 7 % step == 0));
            double[][] u = study.u();
            double[][] deviations = study.uSd();
            for (int i = 0; i < PEOPLE; i++) {
                error += Math.pow(u[i][0] - sign * (2 * HOMES[i][0] - 1), 2) / (studies * PEOPLE);
                claimed += Math.pow(deviations[i][0], 2) / (studies * PEOPLE);
            }
            assertThat(IntStream.range(0, PEOPLE).filter(study::isUnfamiliar).count())
                    .isLessThan(PEOPLE / 20);
        }
        assertThat(error).isLessThan(0.4);
        assertThat(claimed).isCloseTo(error, within(0.02 + error / 2));
    }
}
