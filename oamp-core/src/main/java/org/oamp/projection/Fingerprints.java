package org.oamp.projection;

import java.util.Arrays;
import org.oamp.common.Axis;
import org.oamp.data.Cells;
import org.oamp.data.Dataset;
import org.oamp.data.Sums;
import org.oamp.data.storage.Shard;
import org.oamp.numerics.kernel.Workers;

/**
 * A number for each row of a matrix, by which the same row is known again. It is a sum of a hash for each cell, in whole
 * numbers that doubles hold exactly, so it does not depend on how the cells are stored or divided among machines.
 */
public final class Fingerprints {
    /** So many variants tell any two people apart, and spare the fit a pass over all the others. */
    private static final int SAMPLED_VARIANTS = 2_048;

    private static final int EXACT_BITS = 53;

    private final int stride;
    private final long[] byRow;

    /**
     * What tells a whole matrix, with its rows in any order, and says nothing of any one row.
     *
     * @param stride the distance between the columns that count
     */
    public record Digest(int rows, int stride, long sum) {
        /** That of a fit which does not know its rows. */
        static final Digest NONE = new Digest(0, 1, 0);
    }

    Fingerprints(int stride, long[] byRow) {
        this.stride = stride;
        this.byRow = byRow;
    }

    /** Of the rows that are being fitted. */
    public static Fingerprints of(Dataset dataset, Workers workers) {
        Cells cells = dataset.cells();
        int stride = dataset.genotypes() ? cells.columns() / SAMPLED_VARIANTS : 1;
        if (stride > 1 && !cells.linesAreRows()) {
            int shift = shift(cells.columns());
            Sums sums = Sums.over(cells.shards(), shard -> sampled(shard, stride, shift), workers);
            Fingerprints sample = whole(stride, sums.byPosition().vector(0));
            // Clones, and people with only rare variants, can agree on the sample.
            if (Arrays.stream(sample.byRow).distinct().count() == cells.rows()) {
                return sample;
            }
        }
        int shift = shift(cells.columns());
        return whole(1, cells.totals(Axis.ROWS, (row, column, value) -> hash(column, value, shift), workers));
    }

    /** Of new rows, as they would have been in the fit. */
    static Fingerprints of(Cells cells, ColumnMatch match, int stride) {
        long[] byRow = new long[cells.rows()];
        cells.forEachRow((values, row) -> {
            double[] aligned = match.aligned(values);
            int shift = shift(aligned.length);
            for (int column = 0; column < aligned.length; column += stride) {
                byRow[row] += hash(column, aligned[column], shift);
            }
        });
        return new Fingerprints(stride, byRow);
    }

    public Digest digest() {
        return new Digest(byRow.length, stride, Arrays.stream(byRow).sum());
    }

    long[] byRow() {
        return byRow;
    }

    private static Fingerprints whole(int stride, double[] sums) {
        return new Fingerprints(
                stride, Arrays.stream(sums).mapToLong(sum -> (long) sum).toArray());
    }

    private static Sums sampled(Shard shard, int stride, int shift) {
        Sums sums = Sums.zero(shard, 0, 1);
        double[] byRow = sums.byPosition().vector(0);
        double[] values = new double[shard.length()];
        for (int column = shard.from() + Math.floorMod(-shard.from(), stride); column < shard.to(); column += stride) {
            shard.readWithGaps(column, 0, values.length, values);
            for (int row = 0; row < values.length; row++) {
                byRow[row] += (double) hash(column, values[row], shift);
            }
        }
        return sums;
    }

    /** The bits that a hash must drop for the sum of this many to stay exact. */
    private static int shift(int columns) {
        return Long.SIZE - EXACT_BITS + Integer.SIZE - Integer.numberOfLeadingZeros(columns);
    }

    /** Zero for a zero, which sparse storage never visits, and for a gap. Otherwise SplitMix64's mixing of both. */
    private static long hash(int column, double value, int shift) {
        long bits = Double.doubleToRawLongBits(value) + (column + 1L) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return Math.abs(value) > 0 ? (bits ^ (bits >>> 31)) >> shift : 0;
    }
}
