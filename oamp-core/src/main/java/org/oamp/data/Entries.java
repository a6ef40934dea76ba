package org.oamp.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.Derivation;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Filling;
import org.oamp.data.storage.LineReader;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.data.storage.local.LocalShards;
import org.oamp.data.storage.packed.PackedLines;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/**
 * The numbers of a user's matrix: dense, sparse or packed, here or on a cluster, and perhaps with entries missing. Immutable.
 *
 * <p>The lines run along the shorter side. The fused product then needs each line only once, and the vectors that it is
 * multiplied with stay in cache.
 */
public final class Entries {
    private final Shards shards;
    private final LineAxis lineAxis;
    private final Census census;

    private Entries(Shards shards, LineAxis lineAxis, Census census) {
        this.shards = shards;
        this.lineAxis = lineAxis;
        this.census = census;
    }

    /** Sees one entry. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, double value);
    }

    /** A function of an entry and its place, such as what it adds to a total. */
    @FunctionalInterface
    public interface Term extends Serializable {
        double of(int row, int column, double value);
    }

    /**
     * Takes over new lines, with NaN in their gaps, and puts the mean of its column in each.
     *
     * @throws InvalidInputException if an entry is infinite
     */
    public static Entries of(Shards shards, LineAxis lineAxis, Workers workers) {
        Census census = new Census(shards, lineAxis, workers);
        Entries open = new Entries(shards, lineAxis, census);
        if (census.missing() == 0) {
            return open;
        }
        int[] observed = open.observed(Axis.COLUMNS);
        // Dividing first keeps the sum from overflowing.
        double[] means = lineAxis == LineAxis.ROWS
                ? workers.lendingTo(() -> open.totals(Axis.COLUMNS, (row, column, value) -> value / observed[column]))
                : census.meansByLine;
        return new Entries(
                shards.filled(new Filling(census.gapsByLine, means, lineAxis == LineAxis.COLUMNS)), lineAxis, census);
    }

    /** The stored lines, with their gaps filled. */
    public Shards shards() {
        return shards;
    }

    /** Whether a line is a row or a column. */
    public LineAxis lineAxis() {
        return lineAxis;
    }

    /** The largest absolute value. */
    public double largest() {
        return census.largest;
    }

    public int rows() {
        return lineAxis.line(shards.count(), shards.length());
    }

    public int columns() {
        return lineAxis.position(shards.count(), shards.length());
    }

    public long missingCount() {
        return census.missing();
    }

    /** How many entries of each row or column are not missing. */
    public int[] observed(Axis axis) {
        int entries = axis == Axis.ROWS ? columns() : rows();
        return Arrays.stream(indexesLines(axis) ? census.gapsByLine : census.gapsByPosition)
                .map(gaps -> entries - gaps)
                .toArray();
    }

    /** Gives any row, with NaN in its missing entries, in an array that a later call may reuse. It is fastest in order. */
    public IntFunction<double[]> rowReader() {
        return new RowReader(this);
    }

    /** Visits the rows in order, with their indices and with NaN in their missing entries. The arrays may be reused. */
    public void forEachRow(ObjIntConsumer<double[]> visitor) {
        IntFunction<double[]> reader = rowReader();
        for (int row = 0; row < rows(); row++) {
            visitor.accept(reader.apply(row), row);
        }
    }

    /** Visits the stored entries line by line, with NaN for a missing one. An entry that is not visited is zero. */
    public void forEachStored(Visitor visitor) {
        shards.forEach(shard -> visit(shard, lineAxis, visitor));
    }

    /** A few columns in full, with NaN in their missing entries. */
    public Block columns(Subset wanted) {
        return indexesLines(Axis.ROWS)
                ? shards.reduce(shard -> RowReader.across(shard, wanted), Block::above)
                : shards.reduce(shard -> RowReader.along(shard, wanted), Block::append);
    }

    /** Visits many columns in full, as many at a time as fit in a few megabytes. */
    public void forColumns(int[] wanted, BiConsumer<int[], Block> visitor) {
        int step = Math.max(1, Reweighable.ENTRIES_AT_ONCE / rows());
        for (int from = 0; from < wanted.length; from += step) {
            int[] some = Arrays.copyOfRange(wanted, from, Math.min(wanted.length, from + step));
            visitor.accept(some, columns(new Subset(columns(), some)));
        }
    }

    /** Some columns, in some of the rows. */
    public Block read(Subset rows, Subset columns) {
        return indexesLines(Axis.ROWS)
                ? shards.reduce(shard -> LineReader.gather(shard, rows, columns, true), Block::append)
                        .transposed()
                : shards.reduce(shard -> LineReader.gather(shard, columns, rows, true), Block::append);
    }

    /** A copy of these rows and columns, stored in the same way. */
    public Entries select(Subset rows, Subset columns, Workers workers) {
        Shards kept = shards.derived(
                new Derivation(
                        indexesLines(Axis.ROWS) ? rows : columns,
                        indexesLines(Axis.ROWS) ? columns : rows,
                        Derivation.Change.NONE,
                        shards.encoding()),
                workers);
        LineAxis shorter = LineAxis.of(rows.size(), columns.size());
        return of(shorter == lineAxis ? kept : kept.turned(), shorter, workers);
    }

    /** Lends these entries to some work, and afterwards frees what that has made of them on a cluster. */
    public <T> T lend(Function<Entries, T> work) {
        return shards.lend(lent -> work.apply(new Entries(lent, lineAxis, census)));
    }

    /** Whether the axis has one entry for each line, and not one for each position. */
    public boolean indexesLines(Axis axis) {
        return axis == lineAxis.axis();
    }

    /** The total of each row or column. Zeros must add nothing. */
    public double[] totals(Axis axis, Term term) {
        LineAxis lines = lineAxis;
        boolean byLine = indexesLines(axis);
        Sums sums = Sums.over(shards, shard -> {
            Sums part = Sums.zero(shard, byLine ? 1 : 0, byLine ? 0 : 1);
            double[] totals = (byLine ? part.byLine() : part.byPosition()).vector(0);
            LineReader reader = new LineReader(shard);
            for (int line = shard.from(); line < shard.to(); line++) {
                add(reader, line, lines, term, totals, byLine ? line - shard.from() : -1);
            }
            return part;
        });
        return (byLine ? sums.byLine() : sums.byPosition()).vector(0);
    }

    /** Whether each line is calls at hand, with one number in all its gaps, so that its values can be counted without reading them. */
    public boolean canCount() {
        return shards instanceof LocalShards local
                && local.lines() instanceof PackedLines
                && (lineAxis == LineAxis.COLUMNS || missingCount() == 0);
    }

    /** If it {@linkplain #canCount can count}, each line's total of a term for its entries as products see them. */
    public double[] countedTotals(Derivation.LineChange term) {
        PackedLines lines = (PackedLines) ((LocalShards) shards).lines();
        Shards.Task<Block> task = shard -> Block.of(Vectors.of(shard.size(), i -> lines.total(shard.from() + i, term)));
        return shards.reduce(task, Block::above).vector(0);
    }

    /** A copy with each stored entry changed. */
    public Entries changed(Derivation.Change change) {
        return of(copy(change, shards.encoding().forReals(), Workers.idle()), lineAxis, Workers.idle());
    }

    /** The same, by each entry's row and column. */
    public Entries changedByPlace(Term change) {
        LineAxis axis = lineAxis;
        return changed((line, at, value) -> change.of(axis.line(line, at), axis.position(line, at), value));
    }

    /** These entries with zero in their gaps, stored in the same way. */
    public Entries withZerosForGaps(Workers workers) {
        Derivation.Change zeroed = (line, position, value) -> Double.isNaN(value) ? 0 : value;
        return missingCount() == 0 ? this : of(copy(zeroed, shards.encoding(), workers), lineAxis, workers);
    }

    Entries transposed() {
        // Any gaps must now hold the means of what were rows.
        return missingCount() == 0
                ? new Entries(shards, lineAxis.other(), census)
                : of(copy(Derivation.Change.NONE, shards.encoding(), Workers.SERIAL), lineAxis.other(), Workers.SERIAL);
    }

    private Shards copy(Derivation.Change change, Encoding encoding, Workers workers) {
        return shards.derived(
                new Derivation(Subset.whole(shards.count()), Subset.whole(shards.length()), change, encoding), workers);
    }

    /** Adds a line's terms to the total at a place, or if that is negative to those of their positions. */
    private static void add(LineReader reader, int line, LineAxis axis, Term term, double[] totals, int place) {
        int stored = reader.readWithGaps(line);
        double own = 0;
        for (int i = 0; i < stored; i++) {
            int at = reader.position(i);
            double value = reader.value(i);
            double added = Double.isNaN(value) ? 0 : term.of(axis.line(line, at), axis.position(line, at), value);
            own += added;
            if (place < 0) {
                totals[at] += added;
            }
        }
        if (place >= 0) {
            totals[place] = own;
        }
    }

    private static void visit(Shard shard, LineAxis lineAxis, Visitor visitor) {
        shard.forEachStored(
                lineAxis == LineAxis.ROWS
                        ? visitor::visit
                        : (line, position, value) -> visitor.visit(position, line, value));
    }
}
