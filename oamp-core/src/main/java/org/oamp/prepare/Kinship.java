package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.data.Cells;
import org.oamp.data.Reweighable.Kin;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Chance;

/** Finds relatives by KING's robust estimate, which ancestry does not inflate (Manichaikul et al. 2010, equation 11). */
final class Kinship {
    /** So many unlinked variants give a kinship to about 0.01. */
    private static final int MOST_VARIANTS = 16_384;

    /** The variants are dealt into rounds, each from all over the genome, since relatives share it in stretches. */
    private static final int ROUNDS = 16;

    /** KING's lower bound for relatives of the third degree. Their mean is the root of two times as much. */
    private static final double THIRD_DEGREE = 0.0442;

    /** So many people are compared in full with everyone, to measure the scatter of unrelated pairs. */
    private static final int COMPARED_IN_FULL = 100;

    /** The estimate's deviation on independent variants, times the root of the number at which one of the two is heterozygous. */
    private static final double DEVIATION = 0.6;

    /** So many people's variants stay in the cache while everyone else's go by. */
    private static final int PEOPLE_AT_ONCE = 4;

    /** For each person a bit for each variant: where they are heterozygous, homozygous, and have two copies. */
    private final long[][] one;

    private final long[][] even;
    private final long[][] two;

    private final int wordsPerRound;
    private final int step;

    /** In deviations. By Bonferroni's bound, one cohort in a hundred has an unrelated pair that goes so far. */
    private final double beyondChance;

    private Kinship(Cells cells, Subset people, Workers workers) {
        int stride = (cells.columns() + MOST_VARIANTS - 1) / MOST_VARIANTS;
        int variants = cells.columns() / stride;
        step = Math.max(1, people.size() / COMPARED_IN_FULL);
        beyondChance = Math.sqrt(2 * Math.log(5.0 * people.size() * people.size()));
        wordsPerRound = (variants + ROUNDS * Long.SIZE - 1) / (ROUNDS * Long.SIZE);
        one = new long[people.size()][ROUNDS * wordsPerRound];
        two = new long[people.size()][one[0].length];
        even = new long[people.size()][one[0].length];
        for (int round = 0; round < Math.min(ROUNDS, variants); round++) {
            int offset = round;
            int[] columns = Vectors.map(Vectors.where(variants, j -> j % ROUNDS == offset), j -> j * stride);
            Block calls = cells.entries(people, new Subset(cells.columns(), columns), workers);
            int first = round * wordsPerRound;
            workers.map(
                    (columns.length + Long.SIZE - 1) / Long.SIZE, word -> note(calls, word * Long.SIZE, first + word));
        }
    }

    /** The related pairs among some rows. */
    static List<Kin> among(Cells cells, Subset people, Workers workers) {
        Kinship genotypes = new Kinship(cells, people, workers);
        int parts = (people.size() + PEOPLE_AT_ONCE - 1) / PEOPLE_AT_ONCE;
        List<double[]> rows = new ArrayList<>();
        workers.map(parts, part -> genotypes.withEarlier(part * PEOPLE_AT_ONCE)).forEach(rows::addAll);
        // Most pairs are unrelated. Those of two populations fall below zero, so the upper side gives the scatter.
        int step = genotypes.step;
        Stream<double[]> some =
                IntStream.iterate(0, i -> i < rows.size(), i -> i + step).mapToObj(rows::get);
        double[] upper = some.flatMapToDouble(Arrays::stream)
                .filter(own -> own > 0 && own < 1)
                .toArray();
        double deviation = upper.length < people.size() / step ? 0 : Quantiles.deviation(Arrays.stream(upper));
        double least = Math.max(THIRD_DEGREE, genotypes.beyondChance * deviation);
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

    /** Writes one word of every person, from these calls on, and returns its number. */
    private int note(Block calls, int from, int word) {
        Block variants = calls.slice(from, Math.min(calls.width(), from + Long.SIZE));
        long[][] bits = new long[3][variants.length()];
        for (int bit = 0; bit < variants.width(); bit++) {
            mark(variants.vector(bit), bit, bits[0], bits[1], bits[2]);
        }
        for (int i = 0; i < one.length; i++) {
            one[i][word] = bits[1][i] ^ bits[2][i];
            even[i][word] = bits[0][i] | bits[2][i];
            two[i][word] = bits[2][i];
        }
        return word;
    }

    /** A dosage counts as the nearest call, and a gap as none. */
    private static void mark(double[] calls, int bit, long[] none, long[] some, long[] both) {
        for (int i = 0; i < calls.length; i++) {
            // Branches on the calls would be guessed wrong half of the time.
            long known = Double.isNaN(calls[i]) ? 0 : 1, copies = (int) (calls[i] + 0.5);
            long any = (copies | copies >> 1) & 1;
            none[i] |= (known ^ any) << bit;
            some[i] |= any << bit;
            both[i] |= (copies >> 1 & 1) << bit;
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
        PairCounts counts = PairCounts.NONE;
        for (int from = 0, to = a % step == 0 ? ROUNDS : 2; from < ROUNDS; from = to, to *= 2) {
            double most = counts.kinship() + Chance.SURE * DEVIATION / Math.sqrt(counts.heterozygous());
            if (from > 0 && most < Math.sqrt(2) * THIRD_DEGREE) {
                return Double.NaN;
            }
            counts = compared(a, b, from * wordsPerRound, to * wordsPerRound, counts);
        }
        double kinship = counts.kinship();
        boolean mayBeChance = kinship * Math.sqrt(counts.heterozygous()) < DEVIATION * beyondChance;
        return mayBeChance ? Math.min(THIRD_DEGREE, kinship) : kinship;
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
