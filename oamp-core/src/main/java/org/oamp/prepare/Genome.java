package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.oamp.data.Entries;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/** One person's calls, with a bit for each variant: whether it is known, has any copy, and has both. */
@SuppressWarnings("ArrayRecordComponent")
record Genome(long[] known, long[] any, long[] both) {
    /** So many unlinked variants give a kinship to about 0.01. */
    private static final int MOST_VARIANTS = 16_384;

    /** Between two people, over so many variants that both have. */
    record Difference(double meanSquare, int variants) {}

    /** Those of some rows, at evenly spaced variants in this order. A dosage counts as the nearest call. */
    static List<Genome> of(Entries entries, int[] order, Subset people) {
        int stride = (entries.columns() + MOST_VARIANTS - 1) / MOST_VARIANTS;
        int variants = entries.columns() / stride, words = (variants + Long.SIZE - 1) / Long.SIZE;
        List<Genome> genomes =
                Vectors.each(people.size(), i -> new Genome(new long[words], new long[words], new long[words]));
        // A part at a time, since the calls come as doubles.
        int step = MOST_VARIANTS / 16;
        for (int from = 0; from < variants; from += step) {
            int[] columns = IntStream.range(from, Math.min(variants, from + step))
                    .map(j -> order[j * stride])
                    .toArray();
            Subset read =
                    new Subset(order.length, Arrays.stream(columns).sorted().toArray());
            Block calls = entries.read(people, read);
            int first = from / Long.SIZE;
            Workers.idle().map((columns.length + Long.SIZE - 1) / Long.SIZE, word -> {
                long[] known = new long[people.size()], any = known.clone(), both = known.clone();
                for (int j = word * Long.SIZE; j < Math.min(columns.length, (word + 1) * Long.SIZE); j++) {
                    mark(calls.vector(read.indexOf(columns[j])), j % Long.SIZE, known, any, both);
                }
                for (int i = 0; i < people.size(); i++) {
                    genomes.get(i).known[first + word] = known[i];
                    genomes.get(i).any[first + word] = any[i];
                    genomes.get(i).both[first + word] = both[i];
                }
                return word;
            });
        }
        return genomes;
    }

    int words() {
        return known.length;
    }

    /** At most so many words, from all over the genome. */
    Genome thinnedTo(int most) {
        int count = Math.min(most, words());
        UnaryOperator<long[]> thin = all -> IntStream.range(0, count)
                .mapToLong(w -> all[w * all.length / count])
                .toArray();
        return new Genome(thin.apply(known), thin.apply(any), thin.apply(both));
    }

    double heterozygosity() {
        return Vectors.total(words(), w -> Long.bitCount(any[w] ^ both[w]))
                / Arrays.stream(known).map(Long::bitCount).sum();
    }

    Difference minus(Genome other) {
        return minus(other, 0, words());
    }

    Difference minus(Genome other, int from, int to) {
        int variants = 0, squares = 0;
        for (int w = from; w < to; w++) {
            long shared = known[w] & other.known[w], low = any[w] ^ other.any[w], high = both[w] ^ other.both[w];
            variants += Long.bitCount(shared);
            squares += Long.bitCount(shared & (low ^ high)) + 4 * Long.bitCount(shared & low & high);
        }
        return new Difference((double) squares / variants, variants);
    }

    private static void mark(double[] calls, int bit, long[] known, long[] any, long[] both) {
        for (int i = 0; i < calls.length; i++) {
            // Branches on the calls would be guessed wrong half of the time.
            long copies = (int) (calls[i] + 0.5);
            known[i] |= (Double.isNaN(calls[i]) ? 0L : 1L) << bit;
            any[i] |= ((copies | copies >> 1) & 1) << bit;
            both[i] |= (copies >> 1 & 1) << bit;
        }
    }
}
