package org.oamp.matrix;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.kernel.Workers;

/** The numbers of a user's matrix: dense, sparse or packed, and perhaps with cells missing. Immutable. */
public final class Cells {
    private final Storage storage;
    private final boolean linesAreRows;
    private final Census census;

    Cells(Storage storage, boolean linesAreRows, Census census) {
        this.storage = storage;
        this.linesAreRows = linesAreRows;
        this.census = census;
    }

    /** Sees one cell. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, double value);
    }

    private interface Change {
        double of(int row, int column, double value);
    }

    /** Whether the cells are read from their file on every pass. */
    public boolean isStreamed() {
        return storage instanceof StreamedLines;
    }

    /** The stored entries, with each missing cell at the mean of its column. */
    public Lines lines() {
        return storage;
    }

    /** Whether a line is a row or a column. The lines run along the shorter side. */
    public boolean linesAreRows() {
        return linesAreRows;
    }

    /** The largest absolute value. */
    public double largest() {
        return census.largest;
    }

    public int rows() {
        return linesAreRows ? storage.count() : storage.length();
    }

    public int columns() {
        return linesAreRows ? storage.length() : storage.count();
    }

    public long missingCount() {
        return Arrays.stream(census.gapsByPosition).asLongStream().sum();
    }

    /** How many cells of each row or column are not missing. */
    public int[] observed(Axis axis) {
        int cells = axis == Axis.ROWS ? columns() : rows();
        return Arrays.stream(indexesLines(axis) ? census.gapsByLine : census.gapsByPosition)
                .map(gaps -> cells - gaps)
                .toArray();
    }

    /** Reads a line with NaN in its missing cells. */
    public void readWithGaps(int line, double[] into) {
        readWithGaps(line, 0, storage.length(), into);
    }

    /** Gives any row, with NaN in its missing cells, in an array that a later call reuses. It is fastest in order. */
    public IntFunction<double[]> rowReader() {
        return new RowReader(this);
    }

    /** Visits the rows in order, with their indices and with NaN in their missing cells. The arrays are reused. */
    public void forEachRow(ObjIntConsumer<double[]> visitor) {
        IntFunction<double[]> reader = rowReader();
        for (int row = 0; row < rows(); row++) {
            visitor.accept(reader.apply(row), row);
        }
    }

    /** Visits the stored cells line by line, with NaN for a missing one. A cell that is not visited is zero. */
    public void forEachStored(Visitor visitor) {
        int length = storage.length();
        int[] positions = new int[length];
        double[] values = new double[length];
        for (int line = 0; line < storage.count(); line++) {
            int stored = storage.readStored(line, positions, values);
            int gap = storage.nextGap(line, 0, length);
            for (int i = 0; i < stored; i++) {
                int at = positions[i];
                if (at == gap) {
                    values[i] = Double.NaN;
                    gap = storage.nextGap(line, at + 1, length);
                }
                visitor.visit(linesAreRows ? line : at, linesAreRows ? at : line, values[i]);
            }
        }
    }

    /** A copy of these rows and columns in the given order, stored in the same way. No index may be repeated. */
    public Cells select(int[] rows, int[] columns) {
        if (storage instanceof StreamedLines streamed && rows.length > columns.length == linesAreRows) {
            int[] lines = linesAreRows ? rows : columns;
            int[] positions = linesAreRows ? columns : rows;
            return streamed(streamed, lines, positions, linesAreRows, true, (row, column, value) -> value);
        }
        int[] newRow = places(rows, rows());
        int[] newColumn = places(columns, columns());
        CellsBuilder copy = new CellsBuilder(rows.length, columns.length, Axis.ROWS, storage::blank);
        forEachStored((row, column, value) -> {
            if (newRow[row] >= 0 && newColumn[column] >= 0) {
                copy.set(newRow[row], newColumn[column], value);
            }
        });
        return copy.build();
    }

    /**
     * The median total of the rows that are not all zero, or zero if there are none.
     *
     * @throws InvalidInputException if a cell is negative
     */
    public double medianRowTotal() {
        double[] totals =
                Arrays.stream(rowTotals()).filter(total -> total > 0).sorted().toArray();
        return totals.length == 0 ? 0 : (totals[(totals.length - 1) / 2] + totals[totals.length / 2]) / 2;
    }

    /**
     * A copy with each count replaced by log1p(count * targetTotal / its row's total). Zeros and gaps stay as they are.
     *
     * @throws InvalidInputException if a cell is negative
     */
    public Cells logCounts(double targetTotal) {
        double[] totals = rowTotals();
        Change logarithm = (row, column, count) -> count == 0 ? 0 : Math.log1p(count / totals[row] * targetTotal);
        if (storage instanceof StreamedLines streamed) {
            return streamed(streamed, all(storage.count()), all(storage.length()), linesAreRows, false, logarithm);
        }
        BiFunction<Integer, Integer, Storage> allocation = storage instanceof PackedLines
                ? (count, length) -> DenseLines.allocate(count, length, true)
                : storage::blank;
        CellsBuilder copy = new CellsBuilder(rows(), columns(), Axis.ROWS, allocation);
        forEachStored((row, column, count) -> copy.set(row, column, logarithm.of(row, column, count)));
        return copy.build();
    }

    /** Whether the axis has one entry for each line, and not one for each position. */
    boolean indexesLines(Axis axis) {
        return axis == (linesAreRows ? Axis.ROWS : Axis.COLUMNS);
    }

    void readWithGaps(int line, int from, int to, double[] into) {
        storage.read(line, from, to, into);
        for (int at = storage.nextGap(line, from, to); at < to; at = storage.nextGap(line, at + 1, to)) {
            into[at - from] = Double.NaN;
        }
    }

    Cells transposed() {
        if (missingCount() == 0) {
            return new Cells(storage, !linesAreRows, census);
        }
        // The gaps must now hold the means of what were rows.
        if (storage instanceof StreamedLines streamed) {
            return streamed(
                    streamed,
                    all(storage.count()),
                    all(storage.length()),
                    !linesAreRows,
                    true,
                    (row, column, value) -> value);
        }
        CellsBuilder copy = new CellsBuilder(columns(), rows(), Axis.ROWS, storage::blank);
        forEachStored((across, down, value) -> copy.set(down, across, value));
        return copy.build();
    }

    /** Cells that are made from some of these on every pass, because a copy would not fit either. */
    private Cells streamed(
            StreamedLines source, int[] lines, int[] positions, boolean byRows, boolean keepsCalls, Change change) {
        Storage derived = source.derived(lines.length, positions.length, keepsCalls, (first, window) -> {
            double[] values = new double[storage.length()];
            for (int i = 0; i < window.count(); i++) {
                int line = lines[first + i];
                readWithGaps(line, values);
                for (int j = 0; j < positions.length; j++) {
                    int at = positions[j];
                    window.set(i, j, change.of(linesAreRows ? line : at, linesAreRows ? at : line, values[at]));
                }
            }
        });
        try (Workers one = new Workers(1)) {
            return new Cells(derived, byRows, new Census(derived, byRows, one));
        }
    }

    private static int[] all(int count) {
        return IntStream.range(0, count).toArray();
    }

    private double[] rowTotals() {
        double[] totals = new double[rows()];
        forEachStored((row, column, count) -> {
            if (count < 0) {
                throw new InvalidInputException("log-counts needs counts, but row " + (row + 1) + ", column "
                        + (column + 1) + " is negative: " + count);
            }
            totals[row] += Double.isNaN(count) ? 0 : count;
        });
        return totals;
    }

    /** For each old index its place among the chosen ones, or -1. */
    private static int[] places(int[] chosen, int size) {
        int[] places = new int[size];
        Arrays.fill(places, -1);
        for (int i = 0; i < chosen.length; i++) {
            if (places[chosen[i]] >= 0) {
                throw new IllegalArgumentException("index " + chosen[i] + " is selected twice");
            }
            places[chosen[i]] = i;
        }
        return places;
    }
}
