package org.oamp.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.data.Cells;
import org.oamp.data.storage.LineReader;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/** Which rows and columns of a matrix hold two different values, and so can say something. */
public final class Variation {
    /** Nearly every row and column of measured data has varied within this many cells. */
    private static final int GLANCE = 8;

    /** So many lines are read whole, for the positions to vary in even if they are calls. */
    private static final int GLANCE_ACROSS = 64;

    private static final int LEAST = 0;
    private static final int MOST = 1;

    private final Block rows;
    private final Block columns;

    /** The least and the most that was seen in each line, and at each position. */
    private record Ranges(Block byLine, Block byPosition) implements Serializable {
        static Ranges empty(Shard shard) {
            SmallMatrix.Entry unseen = (i, end) -> end == LEAST ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            return new Ranges(Block.of(shard.size(), 2, unseen), Block.of(shard.length(), 2, unseen));
        }

        void see(int line, int position, double value) {
            widen(byLine, line, value);
            widen(byPosition, position, value);
        }

        /** Sees the line that the reader holds, and counts its cells at their positions. */
        void see(int line, LineReader reader, int stored, int[] storedAtPosition) {
            double[] least = byPosition.vector(LEAST), most = byPosition.vector(MOST);
            for (int i = 0; i < stored; i++) {
                widen(least, most, reader.position(i), reader.value(i));
                storedAtPosition[reader.position(i)]++;
            }
            double low = Double.POSITIVE_INFINITY, high = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < stored; i++) {
                double value = reader.value(i);
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            byLine.vector(LEAST)[line] = low;
            byLine.vector(MOST)[line] = high;
        }

        Ranges followedBy(Ranges later) {
            return new Ranges(
                    byLine.above(later.byLine),
                    Block.of(
                            byPosition.length(),
                            2,
                            (i, end) -> end == LEAST
                                    ? Math.min(byPosition.get(i, end), later.byPosition.get(i, end))
                                    : Math.max(byPosition.get(i, end), later.byPosition.get(i, end))));
        }
    }

    private Variation(Cells cells, Shards.Task<Ranges> look, Workers workers) {
        Ranges ranges = cells.shards().reduce(look, Ranges::followedBy, workers);
        rows = cells.indexesLines(Axis.ROWS) ? ranges.byLine : ranges.byPosition;
        columns = cells.indexesLines(Axis.ROWS) ? ranges.byPosition : ranges.byLine;
    }

    /** Reads every cell, so that the ranges are known too. */
    static Variation withRanges(Cells cells, Workers workers) {
        return new Variation(cells, Variation::search, workers);
    }

    /** Reads no more than it must. */
    public static Variation of(Cells cells, Workers workers) {
        // Threads would take longer to join their findings than one takes to glance, unless it has to load the lines.
        Variation glanced =
                new Variation(cells, Variation::glance, cells.shards().isAtHand() ? Workers.SERIAL : workers);
        return glanced.varying(cells.lineAxis().other().axis()).isWhole()
                ? glanced
                : new Variation(cells, Variation::search, workers);
    }

    /** The rows or columns that vary. */
    public Subset varying(Axis axis) {
        Block ranges = axis == Axis.ROWS ? rows : columns;
        return Subset.where(ranges.length(), i -> varies(ranges, i));
    }

    /** Whether a row holds anything but gaps, and but zeros if those do not count. */
    boolean holdsValues(int row, boolean zerosCount) {
        return zerosCount ? rows.get(row, LEAST) <= rows.get(row, MOST) : rows.get(row, MOST) > 0;
    }

    /** From each column's least value to its most, or zero if it has none. */
    double[] columnRanges() {
        return Vectors.of(columns.length(), j -> Math.max(0, columns.get(j, MOST) - columns.get(j, LEAST)));
    }

    /** Each column's least value, if the ranges were read. */
    double[] columnMinima() {
        return columns.vector(LEAST);
    }

    double[] bounds(int column) {
        return new double[] {columns.get(column, LEAST), columns.get(column, MOST)};
    }

    boolean mostColumnsStartAtZero() {
        return 2 * Arrays.stream(columnMinima()).filter(least -> least == 0).count() > columns.length();
    }

    /** The one value in a column that does not vary, or zero if all its cells are missing. */
    public double constantOfColumn(int column) {
        return Double.isFinite(columns.get(column, LEAST)) ? columns.get(column, LEAST) : 0;
    }

    private static Ranges glance(Shard shard) {
        Ranges ranges = Ranges.empty(shard);
        double[] values = new double[shard.length()];
        for (int line = shard.from(); line < shard.to(); line++) {
            int own = line - shard.from();
            // A line that has not varied is read on in longer and longer stretches, which costs a rare variant little.
            for (int from = 0, to = Math.min(line < GLANCE_ACROSS ? values.length : GLANCE, values.length);
                    from < to && (from == 0 || !varies(ranges.byLine, own));
                    from = to, to = Math.min(4 * to, values.length)) {
                shard.readWithGaps(line, from, to, values);
                for (int at = from; at < to; at++) {
                    ranges.see(own, at, values[at - from]);
                }
            }
        }
        return ranges;
    }

    private static Ranges search(Shard shard) {
        Ranges ranges = Ranges.empty(shard);
        int[] storedInLine = new int[shard.size()];
        int[] storedAtPosition = new int[shard.length()];
        LineReader reader = new LineReader(shard);
        for (int line = 0; line < shard.size(); line++) {
            storedInLine[line] = reader.readWithGaps(shard.from() + line);
            ranges.see(line, reader, storedInLine[line], storedAtPosition);
        }
        seeZeros(ranges.byLine, storedInLine, shard.length());
        seeZeros(ranges.byPosition, storedAtPosition, shard.size());
        return ranges;
    }

    /** A sparse matrix leaves its zeros unvisited. */
    private static void seeZeros(Block ranges, int[] stored, int cells) {
        IntStream.range(0, stored.length).filter(i -> stored[i] < cells).forEach(i -> widen(ranges, i, 0));
    }

    private static boolean varies(Block ranges, int index) {
        return ranges.get(index, LEAST) < ranges.get(index, MOST);
    }

    private static void widen(Block ranges, int index, double value) {
        widen(ranges.vector(LEAST), ranges.vector(MOST), index, value);
    }

    /** A gap fails both comparisons. */
    private static void widen(double[] least, double[] most, int index, double value) {
        if (value < least[index]) {
            least[index] = value;
        }
        if (value > most[index]) {
            most[index] = value;
        }
    }
}
