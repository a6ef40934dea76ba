package org.oamp.data;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.dense.DoubleLines;
import org.oamp.data.storage.local.LocalShards;
import org.oamp.data.storage.local.Memory;
import org.oamp.data.storage.local.VectorSink;
import org.oamp.data.storage.sparse.SparseLines;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.WarmUp;

/** Takes the entries of a matrix, with NaN for a missing one, and stores them as lines along the shorter side. */
public final class EntriesBuilder {
    /** Keeps a line's bytes within an array, whatever its type. */
    private static final int LONGEST_SIDE = 100_000_000;

    private static final int TURNING_STEPS = 4;
    private static final int WORTH_WARMING_UP = 100_000;

    private final Lines lines;
    private final LineAxis lineAxis;
    private final Axis order;
    private int added;

    /** A dense matrix. The order says whether {@link #add} and {@link #sink} will be given rows or columns. */
    public EntriesBuilder(int rows, int columns, Axis order, boolean singlePrecision) {
        this(rows, columns, order, Encoding.dense(singlePrecision));
    }

    private EntriesBuilder(int rows, int columns, Axis order, Encoding encoding) {
        this(rows, columns, order, encoding, (count, length) -> Memory.allocate(encoding, count, length));
    }

    private EntriesBuilder(
            int rows, int columns, Axis order, Encoding encoding, BiFunction<Integer, Integer, Lines> allocation) {
        refuseEmpty(rows, columns);
        this.order = order;
        lineAxis = LineAxis.of(rows, columns);
        if ((long) rows * columns > WORTH_WARMING_UP) {
            WarmUp.DOUBLES.start();
            if (encoding.singlePrecision()) {
                WarmUp kernels = switch (encoding) {
                    case SPARSE -> WarmUp.SPARSE;
                    case CALLS -> WarmUp.GENOTYPES;
                    default -> WarmUp.FLOATS;
                };
                kernels.start();
            }
        }
        lines = allocation.apply(Math.max(rows, columns), Math.min(rows, columns));
    }

    /** A sparse matrix, in which values that are set for the same entry add up. Their number is an estimate. */
    public static EntriesBuilder sparse(int rows, int columns, long entries) {
        return new EntriesBuilder(
                rows,
                columns,
                Axis.ROWS,
                Encoding.SPARSE,
                (count, length) -> Memory.allocate(Encoding.SPARSE, count, length, entries));
    }

    /** A matrix of 0, 1 and 2, packed at two bits an entry. */
    public static EntriesBuilder genotypes(int people, int variants) {
        return new EntriesBuilder(people, variants, Axis.COLUMNS, Encoding.CALLS);
    }

    /** A matrix of numbers from 0 to 2, rounded to a byte each. */
    public static EntriesBuilder dosages(int people, int variants) {
        return new EntriesBuilder(people, variants, Axis.COLUMNS, Encoding.DOSAGES);
    }

    /** A dense matrix that takes over these rows, which the caller must let go of. */
    public static EntriesBuilder adopting(double[][] rows) {
        int columns = rows[0].length;
        return new EntriesBuilder(
                rows.length,
                columns,
                Axis.ROWS,
                Encoding.DOUBLES,
                (count, length) -> new DoubleLines(rows.length > columns ? rows : turn(rows), length));
    }

    public static void refuseEmpty(int rows, int columns) {
        if (rows == 0 || columns == 0) {
            throw new InvalidInputException(
                    "the matrix is empty: it has " + rows + " rows and " + columns + " columns");
        }
    }

    /** The length of a side as a file states it, if that is possible. */
    public static int side(double stated) {
        if (!(stated >= 0 && stated <= LONGEST_SIDE && stated == Math.rint(stated))) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT, "the matrix is said to have a side of %,.0f; the limit is %,d", stated, LONGEST_SIDE));
        }
        return (int) stated;
    }

    /** Says how many entries a row or column is about to get, which spares a sparse line its growing. */
    public void expect(Axis axis, int index, long entries) {
        if (axis == lineAxis.axis() && lines instanceof SparseLines sparse) {
            sparse.reserve(index, (int) Math.min(entries, lines.length()));
        }
    }

    public void set(int row, int column, double value) {
        lines.set(lineAxis.line(row, column), lineAxis.position(row, column), value);
    }

    /** Copies in the next row, or the next column if the order is by columns. */
    public void add(double[] values) {
        for (int i = 0; i < values.length; i++) {
            set(order == Axis.ROWS ? added : i, order == Axis.ROWS ? i : added, values[i]);
        }
        added++;
    }

    /** Takes many rows or columns at a time. */
    public VectorSink sink() {
        return new VectorSink(lines, order == lineAxis.axis());
    }

    /** Ends the building, on one thread. */
    public Entries build() {
        return build(Workers.SERIAL);
    }

    /**
     * Ends the building.
     *
     * @throws InvalidInputException if an entry is infinite
     */
    public Entries build(Workers workers) {
        return Entries.of(new LocalShards(lines).finished(workers), lineAxis, workers);
    }

    /** Moves a few columns at a time off the ends of the rows, so that memory never holds the whole matrix twice. */
    private static double[][] turn(double[][] rows) {
        double[][] columns = new double[rows[0].length][];
        int step = columns.length / TURNING_STEPS + 1;
        for (int end = columns.length; end > 0; end -= step) {
            int start = Math.max(0, end - step);
            for (int j = start; j < end; j++) {
                columns[j] = new double[rows.length];
                for (int i = 0; i < rows.length; i++) {
                    columns[j][i] = rows[i][j];
                }
            }
            Arrays.setAll(rows, i -> Arrays.copyOf(rows[i], start));
        }
        return columns;
    }
}
