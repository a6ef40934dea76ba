package org.oamp.io.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.data.EntriesBuilder;
import org.oamp.io.spi.Archive;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.kernel.Workers;

/** Reads each of the five layouts that {@code scipy.sparse.save_npz} writes. */
final class SparseNpzReader {
    private static final int LONGEST_LAYOUT_NAME = 64;

    private final Archive archive;
    private final NpyValues data;
    private final int rows;
    private final int columns;
    private final EntriesBuilder entries;

    private SparseNpzReader(Archive archive, NpyValues data) throws IOException {
        this.archive = archive;
        this.data = data;
        try (NpyValues shape = new NpyValues(archive, "shape")) {
            if (shape.count() != 2) {
                throw new InvalidInputException(
                        "a matrix has 2 dimensions, but this sparse array has " + shape.count());
            }
            rows = EntriesBuilder.side(shape.next());
            columns = EntriesBuilder.side(shape.next());
        }
        entries = EntriesBuilder.sparse(rows, columns, data.count());
    }

    static Reading read(Archive archive, int threads) throws IOException {
        String layout = layout(archive);
        try (NpyValues data = new NpyValues(archive, "data");
                Workers workers = new Workers(threads)) {
            SparseNpzReader reader = new SparseNpzReader(archive, data);
            switch (layout) {
                case "csr" -> reader.readCompressed(true, 1, 1);
                case "csc" -> reader.readCompressed(false, 1, 1);
                case "bsr" -> reader.readCompressed(true, data.side(1, 3), data.side(2, 3));
                case "coo" -> reader.readCoordinates();
                case "dia" -> reader.readDiagonals();
                default ->
                    throw new InvalidInputException(
                            "the sparse layout " + Names.quoted(layout) + " is not known; save the matrix as CSR");
            }
            return Reading.of(
                    Dataset.unnamed(reader.entries.build(workers)), "npz", "SciPy sparse matrix", layout + " layout");
        }
    }

    /** Saved as bytes or as UTF-32, by different versions. */
    private static String layout(Archive archive) throws IOException {
        try (InputStream in = archive.open("format.npy")) {
            NpyHeader.read(in);
            return new String(in.readNBytes(LONGEST_LAYOUT_NAME), StandardCharsets.ISO_8859_1).replace("\0", "");
        }
    }

    /** The entries are blocks of this height and width, grouped by rows or by columns. */
    private void readCompressed(boolean byRows, long height, long width) throws IOException {
        try (NpyValues starts = new NpyValues(archive, "indptr");
                NpyValues indices = new NpyValues(archive, "indices")) {
            if (height * width <= 0
                    || rows % height != 0
                    || columns % width != 0
                    || indices.count() * height * width != data.count()) {
                throw data.inconsistent();
            }
            long groups = byRows ? rows / height : columns;
            long places = byRows ? columns / width : rows;
            if (starts.count() != groups + 1) {
                throw starts.inconsistent();
            }
            long entry = starts.nextIndex(0, 0);
            for (long group = 0; group < groups; group++) {
                long end = starts.nextIndex(entry, indices.count());
                entries.expect(byRows ? Axis.ROWS : Axis.COLUMNS, (int) (group * height), (end - entry) * width);
                readGroup(indices, end - entry, places, byRows, (int) group, (int) height, (int) width);
                entry = end;
            }
        }
    }

    private void readGroup(
            NpyValues indices, long blocks, long places, boolean byRows, int group, int height, int width)
            throws IOException {
        for (long block = 0; block < blocks; block++) {
            int place = (int) indices.nextIndex(0, places - 1);
            int top = (byRows ? group : place) * height, left = (byRows ? place : group) * width;
            for (int row = top; row < top + height; row++) {
                for (int column = left; column < left + width; column++) {
                    entries.set(row, column, data.next());
                }
            }
        }
    }

    /** Newer versions stack the two arrays of indices as one. */
    private void readCoordinates() throws IOException {
        boolean stacked = archive.names().contains("coords.npy");
        try (NpyValues row = new NpyValues(archive, stacked ? "coords" : "row");
                NpyValues column = new NpyValues(archive, stacked ? "coords" : "col")) {
            if (row.count() != column.count() || row.count() != data.count() * (stacked ? 2 : 1)) {
                throw data.inconsistent();
            }
            for (long skipped = 0; stacked && skipped < data.count(); skipped++) {
                column.next();
            }
            for (long entry = 0; entry < data.count(); entry++) {
                entries.set((int) row.nextIndex(0, rows - 1L), (int) column.nextIndex(0, columns - 1L), data.next());
            }
        }
    }

    private void readDiagonals() throws IOException {
        try (NpyValues offsets = new NpyValues(archive, "offsets")) {
            if (offsets.count() != data.side(0, 2)) {
                throw offsets.inconsistent();
            }
            for (long diagonal = 0; diagonal < offsets.count(); diagonal++) {
                long offset = offsets.nextIndex(Integer.MIN_VALUE, Integer.MAX_VALUE);
                for (long column = 0; column < data.side(1, 2); column++) {
                    double value = data.next();
                    if (column < columns && column - offset >= 0 && column - offset < rows) {
                        entries.set((int) (column - offset), (int) column, value);
                    }
                }
            }
        }
    }
}
