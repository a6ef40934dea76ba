package org.oamp.outcome;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.Sums;
import org.oamp.data.storage.LineReader;
import org.oamp.data.storage.Shard;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * A number for each row of a matrix, by which the same row is known again. It is a sum of a hash for each entry, in whole
 * numbers that doubles hold exactly, so it does not depend on how the entries are stored or divided among machines.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Fingerprints(int stride, boolean rounded, long[] byRow) {
    /** So many variants tell any two people apart, and spare the fit a pass over all the others. */
    private static final int SAMPLED_VARIANTS = 2_048;

    private static final int EXACT_BITS = 53;

    /**
     * What tells a whole matrix, with its rows in any order, and says nothing of any one row.
     *
     * @param stride the distance between the columns that count
     * @param rounded whether values count only to the digits of a float
     */
    public record Digest(int rows, int stride, long sum, boolean rounded) {
        /** That of a fit which does not know its rows. */
        public static final Digest NONE = new Digest(0, 1, 0, false);
    }

    /** Of the rows that are being fitted. */
    public static Fingerprints of(Dataset dataset) {
        Entries entries = dataset.entries();
        int stride = dataset.genotypes() && entries.indexesLines(Axis.COLUMNS)
                ? Math.max(1, entries.columns() / SAMPLED_VARIANTS)
                : 1;
        Fingerprints coarse = of(entries, stride, true);
        if (Vectors.distinct(coarse.byRow) == entries.rows()) {
            return coarse;
        }
        // Clones can agree on the sample, and rows with a huge offset in their first digits.
        Fingerprints exact = of(entries, 1, false);
        return Vectors.distinct(exact.byRow) > Vectors.distinct(coarse.byRow) || stride > 1 ? exact : coarse;
    }

    /** Of a new row in the fit's columns, as it would have been in the fit. */
    public static long of(double[] aligned, Digest like) {
        int shift = shift(aligned.length);
        long sum = 0;
        for (int column = 0; column < aligned.length; column += like.stride) {
            sum += hash(column, aligned[column], like.rounded, shift);
        }
        return sum;
    }

    /** The same, of a row of this length that is zero but for these columns. */
    public static long of(int length, int[] columns, double[] values, Digest like) {
        IntToLongFunction own =
                i -> columns[i] % like.stride == 0 ? hash(columns[i], values[i], like.rounded, shift(length)) : 0;
        return IntStream.range(0, columns.length).mapToLong(own).sum();
    }

    public Digest digest() {
        return new Digest(byRow.length, stride, Arrays.stream(byRow).sum(), rounded);
    }

    private static Fingerprints of(Entries entries, int stride, boolean rounded) {
        int shift = shift(entries.columns());
        boolean areRows = entries.indexesLines(Axis.ROWS);
        Sums found = Sums.over(entries.shards(), shard -> ofLines(shard, areRows, stride, rounded, shift));
        double[] sums = (areRows ? found.byLine() : found.byPosition()).vector(0);
        long[] byRow = Arrays.stream(sums).mapToLong(sum -> (long) sum).toArray();
        return new Fingerprints(stride, rounded, byRow);
    }

    private static Sums ofLines(Shard shard, boolean areRows, int stride, boolean rounded, int shift) {
        long[] sums = new long[areRows ? shard.size() : shard.length()];
        LineReader reader = new LineReader(shard);
        for (int line = shard.from() + Math.floorMod(-shard.from(), stride); line < shard.to(); line += stride) {
            add(reader, line, areRows ? line - shard.from() : -1, rounded, shift, sums);
        }
        Block found = Block.of(Vectors.of(sums.length, row -> (double) sums[row])), none = Block.zero(0, 0);
        return areRows ? new Sums(found, none) : new Sums(none, found);
    }

    /** Adds a line's hashes to its own row's sum, or if that is negative to those of their positions. */
    private static void add(LineReader reader, int line, int row, boolean rounded, int shift, long[] sums) {
        for (int i = 0, stored = reader.readWithGaps(line); i < stored; i++) {
            int at = reader.position(i);
            sums[row < 0 ? at : row] += hash(row < 0 ? line : at, reader.value(i), rounded, shift);
        }
    }

    /** The bits that a hash must drop for the sum of this many to stay exact. */
    private static int shift(int columns) {
        return Long.SIZE - EXACT_BITS + Integer.SIZE - Integer.numberOfLeadingZeros(columns);
    }

    /** Zero for a zero, which sparse storage never visits, and for a gap. Otherwise SplitMix64's mixing of both. */
    private static long hash(int column, double given, boolean rounded, int shift) {
        double value = rounded ? (float) given : given;
        long bits = Double.doubleToRawLongBits(value) + (column + 1L) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        // A branch would be guessed wrong wherever zeros are many.
        long size = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
        return ((bits ^ (bits >>> 31)) >> shift)
                & ((-size & (size - Double.doubleToRawLongBits(Double.POSITIVE_INFINITY) - 1)) >> 63);
    }
}
