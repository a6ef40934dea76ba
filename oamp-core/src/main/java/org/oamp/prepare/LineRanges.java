package org.oamp.prepare;

import java.io.Serializable;
import java.util.Arrays;
import org.oamp.common.Axis;
import org.oamp.data.Entries;
import org.oamp.data.storage.LineReader;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/** Which rows and columns of a matrix hold two different values, and so can say something. */
public final class LineRanges {
    /** Nearly every row and column of measured data has varied within this many entries. */
    private static final int GLANCE = 8;

    /** So many lines are read whole, for the positions to vary in even if they are calls. */
    private static final int GLANCE_ACROSS = 64;

    private final Extremes rows;
    private final Extremes columns;

    /** The least and the most that was seen in each of some lines. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Extremes(double[] least, double[] most) implements Serializable {
        Extremes(int lines) {
            this(Vectors.of(lines, i -> Double.POSITIVE_INFINITY), Vectors.of(lines, i -> Double.NEGATIVE_INFINITY));
        }

        /** A gap fails both comparisons. */
        void see(int line, double value) {
            if (value < least[line]) {
                least[line] = value;
            }
            if (value > most[line]) {
                most[line] = value;
            }
        }

        boolean varies(int line) {
            return least[line] < most[line];
        }
    }

    private record Ranges(Extremes byLine, Extremes byPosition) implements Serializable {
        Ranges(Shard shard) {
            this(new Extremes(shard.size()), new Extremes(shard.length()));
        }

        Ranges followedBy(Ranges later) {
            Block first = new Block(byLine.least.length, byLine.least, byLine.most);
            Block both = first.above(new Block(later.byLine.least.length, later.byLine.least, later.byLine.most));
            Arrays.setAll(byPosition.least, i -> Math.min(byPosition.least[i], later.byPosition.least[i]));
            Arrays.setAll(byPosition.most, i -> Math.max(byPosition.most[i], later.byPosition.most[i]));
            return new Ranges(new Extremes(both.vector(0), both.vector(1)), byPosition);
        }
    }

    private LineRanges(Entries entries, Shards.Task<Ranges> look, Workers workers) {
        Ranges ranges = entries.shards().reduce(look, Ranges::followedBy, workers);
        rows = entries.indexesLines(Axis.ROWS) ? ranges.byLine : ranges.byPosition;
        columns = entries.indexesLines(Axis.ROWS) ? ranges.byPosition : ranges.byLine;
    }

    /** Reads every entry, so that the ranges are known too. */
    static LineRanges withRanges(Entries entries) {
        return new LineRanges(entries, LineRanges::search, Workers.idle());
    }

    /** Reads no more than it must. */
    public static LineRanges of(Entries entries) {
        // Threads would take longer to join their findings than one takes to glance, unless it has to load the lines.
        LineRanges glanced = new LineRanges(
                entries, LineRanges::glance, entries.shards().isAtHand() ? Workers.SERIAL : Workers.idle());
        return glanced.varying(entries.lineAxis().other().axis()).isWhole() ? glanced : withRanges(entries);
    }

    /** The rows or columns that vary. */
    public Subset varying(Axis axis) {
        Extremes own = axis == Axis.ROWS ? rows : columns;
        return Subset.where(own.least.length, own::varies);
    }

    /** Whether a row holds anything but gaps, and but zeros if those do not count. */
    boolean holdsValues(int row, boolean zerosCount) {
        return zerosCount ? rows.least[row] <= rows.most[row] : rows.most[row] > 0;
    }

    /** From each column's least value to its most, or zero if it has none. */
    double[] columnRanges() {
        return Vectors.of(columns.least.length, j -> Math.max(0, columns.most[j] - columns.least[j]));
    }

    double[] bounds(int column) {
        return new double[] {columns.least[column], columns.most[column]};
    }

    /** As counts and their logarithms do. */
    public boolean mostColumnsStartAtZero() {
        return 2 * Arrays.stream(columns.least).filter(least -> least == 0).count() > columns.least.length;
    }

    /** The one value in a column that does not vary, or zero if all its entries are missing. */
    public double constantOfColumn(int column) {
        return Double.isFinite(columns.least[column]) ? columns.least[column] : 0;
    }

    private static Ranges glance(Shard shard) {
        Ranges ranges = new Ranges(shard);
        double[] values = new double[shard.length()];
        for (int line = shard.from(); line < shard.to(); line++) {
            int own = line - shard.from();
            // A line that has not varied is read on in longer and longer stretches, which costs a rare variant little.
            for (int from = 0, to = Math.min(line < GLANCE_ACROSS ? values.length : GLANCE, values.length);
                    from < to && (from == 0 || !ranges.byLine.varies(own));
                    from = to, to = Math.min(4 * to, values.length)) {
                shard.readWithGaps(line, from, to, values);
                for (int at = from; at < to; at++) {
                    ranges.byLine.see(own, values[at - from]);
                    ranges.byPosition.see(at, values[at - from]);
                }
            }
        }
        return ranges;
    }

    private static Ranges search(Shard shard) {
        Ranges ranges = new Ranges(shard);
        int[] storedAtPosition = new int[shard.length()];
        LineReader reader = new LineReader(shard);
        for (int line = 0; line < shard.size(); line++) {
            see(ranges, line, reader, reader.readWithGaps(shard.from() + line), storedAtPosition);
        }
        for (int at : Vectors.where(shard.length(), each -> storedAtPosition[each] < shard.size())) {
            ranges.byPosition.see(at, 0);
        }
        return ranges;
    }

    /** A sparse matrix leaves its zeros unvisited. */
    private static void see(Ranges ranges, int line, LineReader reader, int stored, int[] storedAtPosition) {
        for (int i = 0; i < stored; i++) {
            ranges.byLine.see(line, reader.value(i));
            ranges.byPosition.see(reader.position(i), reader.value(i));
            storedAtPosition[reader.position(i)]++;
        }
        ranges.byLine.see(line, stored < storedAtPosition.length ? 0 : Double.NaN);
    }
}
