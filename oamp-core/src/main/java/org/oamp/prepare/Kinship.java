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

    /** So many people's variants stay in the cache while everyone else's go by. */
    private static final int PEOPLE_AT_ONCE = 4;

    /** For each person a bit for each variant: where they are heterozygous, homozygous, and have two copies. */
    private final long[][] one;

    private final long[][] even;
    private final long[][] two;

    private Kinship(Cells cells, Subset people, Workers workers) {
        int stride = (cells.columns() + MOST_VARIANTS - 1) / MOST_VARIANTS;
        int variants = cells.columns() / stride;
        one = new long[people.size()][(variants + Long.SIZE - 1) / Long.SIZE];
        two = new long[people.size()][one[0].length];
        even = new long[people.size()][one[0].length];
        for (int from = 0; from < variants; from += VARIANTS_AT_ONCE) {
            int[] columns = IntStream.range(from, Math.min(variants, from + VARIANTS_AT_ONCE))
                    .map(j -> j * stride)
                    .toArray();
            Block calls = cells.entries(people, new Subset(cells.columns(), columns), workers);
            int first = from;
            workers.overRanges(people.size(), (start, end) -> {
                for (int j = 0; j < columns.length; j++) {
                    note(calls.vector(j), place(first + j, variants), start, end);
                }
                return end;
            });
        }
    }

    /** The related pairs among some rows. */
    static List<Kin> among(Cells cells, Subset people, Workers workers) {
        Kinship genotypes = new Kinship(cells, people, workers);
        List<double[]> rows = workers
                .map(
                        (people.size() + PEOPLE_AT_ONCE - 1) / PEOPLE_AT_ONCE,
                        part -> genotypes.withEarlier(part * PEOPLE_AT_ONCE))
                .stream()
                .flatMap(List::stream)
                .toList();
        // Most pairs are unrelated. Those of two populations fall below zero, so the upper side gives the scatter.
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
    private void note(double[] calls, int variant, int from, int to) {
        int word = variant / Long.SIZE;
        for (int i = from; i < to; i++) {
            long some = calls[i] >= 0.5 ? 1 : 0, both = calls[i] >= 1.5 ? 1 : 0, none = calls[i] < 0.5 ? 1 : 0;
            one[i][word] |= (some ^ both) << variant;
            even[i][word] |= (none | both) << variant;
            two[i][word] |= both << variant;
        }
    }

    /** The kinships of some people, from the first on, with all who come before them. */
    private List<double[]> withEarlier(int first) {
        int end = Math.min(one.length, first + PEOPLE_AT_ONCE);
        List<double[]> rows =
                IntStream.range(first, end).mapToObj(double[]::new).toList();
        for (int other = 0; other < end; other++) {
            for (int person = Math.max(first, other + 1); person < end; person++) {
                rows.get(person - first)[other] = kinship(person, other);
            }
        }
        return rows;
    }

    /** NaN for two people who are plainly unrelated, or have no variants in common. */
    private double kinship(int a, int b) {
        int glanced = Math.min(one[a].length, one[a].length / GLANCED + 1);
        PairCounts glance = compared(a, b, 0, glanced, PairCounts.NONE);
        if (glanced < one[a].length
                && glance.kinship() + PLAINLY_SHORT * DEVIATION / Math.sqrt(glance.heterozygous()) < THIRD_DEGREE) {
            return Double.NaN;
        }
        PairCounts whole = compared(a, b, glanced, one[a].length, glance);
        double kinship = whole.kinship();
        return kinship * Math.sqrt(whole.heterozygous()) < DEVIATION * BEYOND_CHANCE && kinship > THIRD_DEGREE
                ? THIRD_DEGREE
                : kinship;
    }

    private PairCounts compared(int a, int b, int from, int to, PairCounts before) {
        long[] oneA = one[a], oneB = one[b], evenA = even[a], evenB = even[b], twoA = two[a], twoB = two[b];
        int onlyA = before.onlyA, onlyB = before.onlyB, both = before.both, opposite = before.opposite;
        for (int w = from; w < to; w++) {
            onlyA += Long.bitCount(oneA[w] & evenB[w]);
            onlyB += Long.bitCount(oneB[w] & evenA[w]);
            both += Long.bitCount(oneA[w] & oneB[w]);
            opposite += Long.bitCount(evenA[w] & evenB[w] & (twoA[w] ^ twoB[w]));
        }
        return new PairCounts(onlyA, onlyB, both, opposite);
    }

    /** At how many variants one, the other or both of two people are heterozygous, and at how many they share no allele. */
    private record PairCounts(int onlyA, int onlyB, int both, int opposite) {
        static final PairCounts NONE = new PairCounts(0, 0, 0, 0);

        int heterozygous() {
            return both + Math.min(onlyA, onlyB);
        }

        double kinship() {
            return 0.5 - (onlyA + onlyB + 4.0 * opposite) / (4.0 * heterozygous());
        }
    }
}
