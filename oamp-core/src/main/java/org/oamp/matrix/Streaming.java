package org.oamp.matrix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiFunction;
import org.oamp.common.Axis;
import org.oamp.kernel.Workers;

/** Makes cells that stay on disk. */
public final class Streaming {
    /** The rest of the heap is for the solver's vectors. */
    private static final double LARGEST_SHARE_OF_HEAP = 0.75;

    private static final double LARGEST_WINDOW_BYTES = 1 << 27;

    private Streaming() {}

    /**
     * A rectangle of a file's cells. The file is a series of vectors, which are its rows or its columns.
     *
     * @param firstElement a multiple of four
     */
    public record Part(int firstVector, int vectors, int firstElement, int elements) {}

    /** Reads a part into a builder, as if it were a whole file. Several threads call it at once. */
    @FunctionalInterface
    public interface PartReader {
        void read(Part part, CellsBuilder into) throws IOException;
    }

    public static boolean isNeededFor(double bytes) {
        return bytes > LARGEST_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
    }

    /** The order says whether the file's vectors are rows or columns. */
    public static Cells dense(
            int rows, int columns, Axis order, boolean singlePrecision, PartReader reader, Workers workers) {
        return cells(
                rows,
                columns,
                order,
                singlePrecision ? Float.BYTES : Double.BYTES,
                (count, length) -> DenseLines.allocate(count, length, singlePrecision),
                reader,
                workers);
    }

    public static Cells genotypes(int people, int variants, PartReader reader, Workers workers) {
        return cells(people, variants, Axis.COLUMNS, 0.25, PackedLines::allocate, reader, workers);
    }

    private static Cells cells(
            int rows,
            int columns,
            Axis order,
            double bytesPerCell,
            BiFunction<Integer, Integer, Storage> allocation,
            PartReader reader,
            Workers workers) {
        boolean linesAreRows = rows > columns;
        int length = Math.min(rows, columns);
        double windowBytes = Math.min(
                LARGEST_WINDOW_BYTES,
                Runtime.getRuntime().maxMemory() / 16.0 / Runtime.getRuntime().availableProcessors());
        Storage lines = new StreamedLines(
                Math.max(rows, columns),
                length,
                (int) (windowBytes / (length * bytesPerCell)),
                allocation,
                (first, window) -> {
                    try {
                        boolean vectorsAreLines = (order == Axis.ROWS) == linesAreRows;
                        reader.read(
                                vectorsAreLines
                                        ? new Part(first, window.count(), 0, length)
                                        : new Part(0, length, first, window.count()),
                                new CellsBuilder(window, linesAreRows, order));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
        return new Cells(lines, linesAreRows, new Census(lines, linesAreRows, workers));
    }
}
