package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import org.oamp.data.Entries;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/**
 * One person's calls, with a bit for each variant: whether it is known, has any copy, and has both. The words fall into parts, each
 * of which samples the whole genome evenly, and a word's bits run along the genome.
 */
@SuppressWarnings("ArrayRecordComponent")
record Genome(long[] known, long[] any, long[] both) {
    static final int PARTS = 8;

    /** So many unlinked variants give a kinship to about 0.01. */
    private static final int MOST_VARIANTS = 16_384;

    /** Between two people, over so many variants that both have. */
    record Difference(int squares, int variants) {
        double meanSquare() {
            return (double) squares / variants;
        }
    }

    /** Those of some rows, at evenly spaced variants in this order. A dosage counts as the nearest call. */
    static List<Genome> of(Entries entries, int[] order, Subset people) {
        int stride = (entries.columns() + MOST_VARIANTS - 1) / MOST_VARIANTS, variants = entries.columns() / stride;
        int inPart = 1 + (variants - 1) / (PARTS * Long.SIZE), words = PARTS * inPart;
        long[][][] planes = new long[3][words][people.size()];
        // Some at a time, since the calls come as doubles.
        for (Subset some : Subset.whole(variants).split(MOST_VARIANTS / 16)) {
            int[] columns = some.stream().map(j -> order[j * stride]).sorted().toArray();
            Subset read = new Subset(order.length, columns);
            Block calls = entries.read(people, read);
            Workers.idle().overRanges(people.size(), (first, end) -> {
                for (int j = some.get(0); j <= some.get(some.size() - 1); j++) {
                    int place = j * words * Long.SIZE / variants, word = place % PARTS * inPart + place % words / PARTS;
                    mark(calls.vector(read.indexOf(order[j * stride])), first, end, planes, word, place / words);
                }
                return end;
            });
        }
        return Vectors.each(people.size(), i -> new Genome(of(planes[0], i), of(planes[1], i), of(planes[2], i)));
    }

    double heterozygosity() {
        return Vectors.total(known.length, w -> Long.bitCount(known[w] & (any[w] ^ both[w])))
                / Arrays.stream(known).map(Long::bitCount).sum();
    }

    Genome half(int which) {
        long bits = 0xffffffffL << (which * Integer.SIZE);
        return new Genome(Arrays.stream(known).map(word -> word & bits).toArray(), any, both);
    }

    /** In all the parts. */
    Difference minus(Genome other) {
        return minus(other, 0, PARTS, new Difference(0, 0));
    }

    /** In some parts, added to that in others. */
    Difference minus(Genome other, int from, int to, Difference earlier) {
        int variants = earlier.variants, squares = earlier.squares;
        for (int w = from * known.length / PARTS, end = to * known.length / PARTS; w < end; w++) {
            long shared = known[w] & other.known[w], low = any[w] ^ other.any[w], high = both[w] ^ other.both[w];
            variants += Long.bitCount(shared);
            squares += Long.bitCount(shared & (low ^ high)) + 4 * Long.bitCount(shared & low & high);
        }
        return new Difference(squares, variants);
    }

    private static long[] of(long[][] plane, int person) {
        return Arrays.stream(plane).mapToLong(word -> word[person]).toArray();
    }

    private static void mark(double[] calls, int from, int to, long[][][] planes, int word, int bit) {
        long[] known = planes[0][word], any = planes[1][word], both = planes[2][word];
        for (int i = from; i < to; i++) {
            // Branches on the calls would be guessed wrong half of the time.
            long copies = (int) (calls[i] + 0.5);
            known[i] |= (Double.isNaN(calls[i]) ? 0L : 1L) << bit;
            any[i] |= ((copies | copies >> 1) & 1) << bit;
            both[i] |= (copies >> 1 & 1) << bit;
        }
    }
}
