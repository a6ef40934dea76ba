package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.data.Cells;
import org.oamp.data.Reweighable.Kin;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;

/** Finds relatives by KING's robust estimate, which ancestry does not inflate (Manichaikul et al. 2010, equation 11). */
final class Kinship {
    /** So many unlinked variants give a kinship to about 0.01. */
    private static final int MOST_VARIANTS = 16_384;

    private static final int VARIANTS_AT_ONCE = 1_024;

    /** KING's lower bound for relatives of the third degree. */
    private static final double THIRD_DEGREE = 0.0442;

    /** In deviations of the estimate. One unrelated pair in three million goes so far. */
    private static final double BEYOND_CHANCE = 5;

    /** The upper quartile of a Gaussian lies this many deviations above its median. */
    private static final double QUARTILE = 0.6745;

    /** One variant in so many lies in the first words, from all over the genome, since relatives share it in stretches. */
    private static final int GLANCED = 8;

    /** A pair that is so many deviations short of the third degree in those words is not compared further. */
    private static final double PLAINLY_SHORT = 4;

    /** The estimate's deviation on independent variants, times the root of the number at which one of the two is heterozygous. */
    private static final double DEVIATION = 0.6;

    /** For each person a bit for each variant: where they are heterozygous, have two copies, and have none. */
    private final long[][] one;

    private final long[][] two;
    private final long[][] none;

    private Kinship(Cells cells, Subset people, Workers workers) {
        int stride = (cells.columns() + MOST_VARIANTS - 1) / MOST_VARIANTS;
        int variants = cells.columns() / stride;
        one = new long[people.size()][(variants + Long.SIZE - 1) / Long.SIZE];
        two = new long[people.size()][one[0].length];
        none = new long[people.size()][one[0].length];
        for (int from = 0; from < variants; from += VARIANTS_AT_ONCE) {
            int[] columns = IntStream.range(from, Math.min(variants, from + VARIANTS_AT_ONCE))
                    .map(j -> j * stride)
                    .toArray();
            Block calls = cells.entries(people, new Subset(cells.columns(), columns), workers);
            for (int j = 0; j < columns.length; j++) {
                note(calls.vector(j), place(from + j, variants));
            }
        }
    }

    /** The related pairs among some rows. */
    static List<Kin> among(Cells cells, Subset people, Workers workers) {
        Kinship genotypes = new Kinship(cells, people, workers);
        List<double[]> rows = workers.map(people.size(), genotypes::withEarlier);
        // Most pairs are unrelated. Those of two populations fall below zero, so the scatter is measured on the upper
        // side.
        int step = Math.max(1, people.size() / 200);
        double[] some = IntStream.range(0, rows.size())
                .filter(i -> i % step == 0)
                .mapToObj(rows::get)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray();
        double[] upper = Arrays.stream(some).filter(kinship -> kinship > 0).toArray();
        double deviation = upper.length < people.size() / step ? 0 : Quantiles.median(Arrays.stream(upper)) / QUARTILE;
        double least = Math.max(THIRD_DEGREE, BEYOND_CHANCE * deviation);
        List<Kin> pairs = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (rows.get(i)[j] > least) {
                    pairs.add(new Kin(people.get(j), people.get(i), rows.get(i)[j]));
                }
            }
        }
        return pairs;
    }

    private static int place(int variant, int variants) {
        int round = variant % GLANCED;
        return round * (variants / GLANCED) + Math.min(round, variants % GLANCED) + variant / GLANCED;
    }

    /** A dosage counts as the nearest call, and a gap as none. */
    private void note(double[] calls, int variant) {
        for (int i = 0; i < calls.length; i++) {
            if (!Double.isNaN(calls[i])) {
                (calls[i] < 0.5 ? none : calls[i] < 1.5 ? one : two)[i][variant / Long.SIZE] |= 1L << variant;
            }
        }
    }

    private double[] withEarlier(int person) {
        return IntStream.range(0, person)
                .mapToDouble(other -> kinship(person, other))
                .toArray();
    }

    /** NaN for two people who are plainly unrelated, or have no variants in common. */
    private double kinship(int a, int b) {
        int onlyA = 0;
        int onlyB = 0;
        int both = 0;
        int opposite = 0;
        for (int w = 0; w < one[a].length; w++) {
            if (w == one[a].length / GLANCED + 1) {
                int heterozygous = both + Math.min(onlyA, onlyB);
                double glance = estimate(onlyA + onlyB, opposite, heterozygous);
                if (glance + PLAINLY_SHORT * DEVIATION / Math.sqrt(heterozygous) < THIRD_DEGREE) {
                    return Double.NaN;
                }
            }
            onlyA += Long.bitCount(one[a][w] & (two[b][w] | none[b][w]));
            onlyB += Long.bitCount(one[b][w] & (two[a][w] | none[a][w]));
            both += Long.bitCount(one[a][w] & one[b][w]);
            opposite += Long.bitCount((two[a][w] & none[b][w]) | (none[a][w] & two[b][w]));
        }
        int heterozygous = both + Math.min(onlyA, onlyB);
        double kinship = estimate(onlyA + onlyB, opposite, heterozygous);
        return kinship > 0 && kinship * Math.sqrt(heterozygous) < DEVIATION * BEYOND_CHANCE && kinship > THIRD_DEGREE
                ? THIRD_DEGREE
                : kinship;
    }

    private static double estimate(int differing, int opposite, int heterozygous) {
        return 0.5 - (differing + 4.0 * opposite) / (4.0 * heterozygous);
    }
}
