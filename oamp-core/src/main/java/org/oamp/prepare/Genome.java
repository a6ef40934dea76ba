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
 * of which samples the whole genome evenly.
 */
@SuppressWarnings("ArrayRecordComponent")
record Genome(long[] known, long[] any, long[] both) {
    static final int PARTS = 8;

    /** So many unlinked variants give a kinship to about 0.01. */
    private static final int MOST_VARIANTS = 16_384;

    /** A word's even bits hold the first half of the genome. */
    private static final long EVEN = 0x5555555555555555L;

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
        long[][] codes = new long[2 * words][people.size()];
        // Some at a time, since the calls come as doubles.
        for (Subset some : Subset.whole(variants).split(MOST_VARIANTS / 16)) {
            Subset read = Subset.of(order.length, some.stream().map(j -> order[j * stride]));
            Block calls = entries.read(people, read);
            Workers.idle().overRanges(people.size(), (first, end) -> {
                for (int j = some.get(0); j <= some.get(some.size() - 1); j++) {
                    int place = j * words * Long.SIZE / variants, word = place % PARTS * inPart + place % words / PARTS;
                    long[] half = codes[2 * word + place / words / Integer.SIZE];
                    mark(calls.vector(read.indexOf(order[j * stride])), first, end, half, place / words % Integer.SIZE);
                }
                return end;
            });
        }
        return Vectors.each(people.size(), i -> of(codes, i));
    }

    double heterozygosity() {
        return Vectors.total(known.length, w -> Long.bitCount(known[w] & (any[w] ^ both[w])))
                / Arrays.stream(known).map(Long::bitCount).sum();
    }

    Genome half(int which) {
        long bits = EVEN << which;
        return new Genome(Arrays.stream(known).map(word -> word & bits).toArray(), any, both);
    }

    /** In the first so many parts. */
    Difference minus(Genome other, int parts) {
        return minus(other, 0, parts, new Difference(0, 0));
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

    private static Genome of(long[][] codes, int person) {
        Genome own = new Genome(new long[codes.length / 2], new long[codes.length / 2], new long[codes.length / 2]);
        for (int w = 0; w < own.any.length; w++) {
            long first = codes[2 * w][person], second = codes[2 * w + 1][person];
            long low = (first & EVEN) | (second & EVEN) << 1;
            own.any[w] = (first >>> 1 & EVEN) | (second & ~EVEN);
            own.known[w] = low | own.any[w];
            own.both[w] = low & own.any[w];
        }
        return own;
    }

    /** Two bits hold one more than the copies, and zero for a gap, which is what NaN is cast to. */
    private static void mark(double[] calls, int from, int to, long[] codes, int place) {
        for (int i = from; i < to; i++) {
            codes[i] |= (long) (int) (calls[i] + 1.5) << (2 * place);
        }
    }
}
