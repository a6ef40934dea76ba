package org.oamp.formats.hdf5;

import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.ReadOptions;
import org.oamp.data.Entries;
import org.oamp.data.EntriesBuilder;
import org.oamp.io.spi.ReadProgress;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/** Reads the kept columns of a matrix whose size its names have given. */
final class StoredMatrix {
    private final Hdf5Node node;
    private final int rows;
    private final int keptColumns;
    private final ReadOptions options;

    /** Where each of the file's columns goes, or negative if it is left out. */
    private final int[] places;

    StoredMatrix(Hdf5Node node, int rows, int columns, Subset kept, ReadOptions options) {
        this.node = node;
        this.rows = rows;
        this.options = options;
        keptColumns = kept.size();
        places = IntStream.range(0, columns).map(kept::indexOf).toArray();
    }

    Entries dense() {
        Hdf5Array array = node.array();
        long[] shape = array.shape(2);
        requireShape((double) shape[0], (double) shape[1]);
        EntriesBuilder cells = new EntriesBuilder(
                rows, keptColumns, Axis.ROWS, array.numberType().fitsFloat());
        array.forEachCell(
                (row, column, value) -> set(cells, row, column, value),
                new ReadProgress(options.progress(), array.bytes()));
        return build(cells);
    }

    /** SciPy's three arrays, with the entries grouped by rows or by columns. */
    Entries sparse(Axis grouping, double statedRows, double statedColumns) {
        requireShape(statedRows, statedColumns);
        boolean byRows = grouping == Axis.ROWS;
        Hdf5Array data = node.get("data").array();
        Hdf5Array indices = node.get("indices").array().requireWritten();
        double[] starts = starts(byRows ? rows : places.length, data.length());
        if (indices.length() != data.length()) {
            throw node.wrong("has " + data.length() + " values, but " + indices.length() + " indices");
        }
        EntriesBuilder cells =
                EntriesBuilder.sparse(rows, keptColumns, keptColumns == places.length ? data.length() : 0);
        ReadProgress progress = new ReadProgress(options.progress(), data.bytes() + indices.bytes());
        DoubleSupplier values = data.numbers(progress);
        DoubleSupplier positions = indices.numbers(progress);
        int length = byRows ? places.length : rows;
        for (int group = 0; group + 1 < starts.length; group++) {
            long count = (long) (starts[group + 1] - starts[group]);
            if (keptColumns == places.length) {
                cells.expect(grouping, byRows ? group : places[group], count);
            }
            for (long left = count; left > 0; left--) {
                double position = positions.getAsDouble();
                int index = (int) position;
                if (index != position || index < 0 || index >= length) {
                    throw node.wrong("has an entry outside its shape");
                }
                set(cells, byRows ? group : index, byRows ? index : group, values.getAsDouble());
            }
        }
        return build(cells);
    }

    private double[] starts(int groups, long entries) {
        Hdf5Array array = node.get("indptr").array();
        double[] starts = array.length() == groups + 1L ? array.allNumbers() : new double[0];
        if (starts.length == 0
                || starts[0] != 0
                || starts[groups] != (double) entries
                || !IntStream.range(0, groups)
                        .allMatch(i -> starts[i] <= starts[i + 1] && starts[i] == Math.rint(starts[i]))) {
            throw node.wrong("has an 'indptr' that does not fit its shape and its values");
        }
        return starts;
    }

    private void requireShape(double statedRows, double statedColumns) {
        if (statedRows != rows || statedColumns != places.length) {
            throw node.wrong(String.format(
                    Locale.ROOT,
                    "has %,.0f cells and %,.0f features, but there are names for %,d and %,d",
                    statedRows,
                    statedColumns,
                    rows,
                    places.length));
        }
    }

    private void set(EntriesBuilder cells, int row, int column, double value) {
        if (places[column] >= 0) {
            cells.set(row, places[column], value);
        }
    }

    private Entries build(EntriesBuilder cells) {
        try (Workers workers = new Workers(options.threads())) {
            return cells.build(workers);
        }
    }
}
