package org.oamp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** People of two populations, in turn, to be written as PLINK files in any of the ways that real ones differ. */
final class Cohort {
    /** PLINK's codes for 0, 1 and 2 copies of the first allele. */
    private static final int[] CODES = {3, 2, 0};

    private final int[][] counts;
    private final int variants;

    /** Cohorts with as many variants share their frequencies. The first few people of one seed are always the same. */
    Cohort(int people, int variants, long seed) {
        this(people, variants, seed, 0);
    }

    /** With every first allele rarer by this much. */
    Cohort(int people, int variants, long seed, double rarer) {
        this.variants = variants;
        RandomGenerator drift = new SplittableRandom(0);
        double[][] frequencies = Planted.cells(2, variants, (group, j) -> drift.nextDouble(0.3, 0.7) - rarer);
        RandomGenerator random = new SplittableRandom(seed);
        counts = new int[people][variants];
        for (int i = 0; i < people; i++) {
            for (int copy = 0; copy < 2 * variants; copy++) {
                counts[i][copy / 2] += random.nextDouble() < frequencies[i % 2][copy / 2] ? 1 : 0;
            }
        }
    }

    Cohort(int[][] counts) {
        this.counts = counts;
        variants = counts[0].length;
    }

    /** Whether anybody has the first allele of variant j. */
    boolean carries(int j) {
        return Arrays.stream(counts).anyMatch(person -> person[j] > 0);
    }

    static String line(String chromosome, String id, int position, String alleles) {
        return chromosome + " " + id + " 0 " + position + " " + alleles;
    }

    /** The usual line of variant j, with these alleles. */
    static String line(int j, String alleles) {
        return line("1", "rs" + j, 100 * (j + 1), alleles);
    }

    Matrix written(Path folder, IntFunction<String> bim) throws IOException {
        return written(folder, bim, j -> true, j -> false);
    }

    /** The kept variants under these lines of the .bim. The cells of a swapped one count the other allele. */
    Matrix written(Path folder, IntFunction<String> bim, IntPredicate kept, IntPredicate swapped) throws IOException {
        int[] columns = IntStream.range(0, variants).filter(kept).toArray();
        int width = (counts.length + 3) / 4;
        byte[] bed = new byte[3 + width * columns.length];
        System.arraycopy(new byte[] {0x6c, 0x1b, 1}, 0, bed, 0, 3);
        for (int k = 0; k < columns.length; k++) {
            for (int i = 0; i < counts.length; i++) {
                int count = counts[i][columns[k]];
                bed[3 + k * width + i / 4] |=
                        (byte) (CODES[swapped.test(columns[k]) ? 2 - count : count] << (2 * (i % 4)));
            }
        }
        Files.write(folder.resolve("g.bim"), IntStream.of(columns).mapToObj(bim).toList());
        Files.write(
                folder.resolve("g.fam"),
                IntStream.range(0, counts.length)
                        .mapToObj(i -> "f p" + i + " 0 0 0 -9")
                        .toList());
        return Matrix.read(Files.write(folder.resolve("g.bed"), bed));
    }
}
