package org.oamp.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import org.oamp.common.InvalidInputException;

/** The one way out for a matrix. */
public final class MatrixWriters {
    private MatrixWriters() {}

    @FunctionalInterface
    private interface Format {
        void write(Path file, List<String> rowNames, List<String> columnNames, IntFunction<double[]> row)
                throws IOException;
    }

    /**
     * Checks the name and the place now, before any work that would be lost.
     *
     * @throws InvalidInputException if {@link #write} would refuse them
     */
    public static void checkWritable(Path file) {
        formatOf(file);
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InvalidInputException(file + " is not an ordinary file; choose another name");
        }
        Path folder = folderOf(file);
        while (!Files.exists(folder)) {
            folder = folderOf(folder);
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(file + ": " + folder + " is not a folder; choose another place");
        }
        if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
            throw new InvalidInputException(file + ": no permission to write it; choose another place");
        }
        WholeFile.tryPlace(file, folder);
    }

    /**
     * Writes .npy, .csv, .tsv or .mtx, by the extension. Only the text tables hold the names.
     *
     * @param row asked once for each row, in order; NaN marks a missing entry
     */
    public static void write(Path file, List<String> rowNames, List<String> columnNames, IntFunction<double[]> row)
            throws IOException {
        checkWritable(file);
        WholeFile.write(file, draft -> formatOf(file).write(draft, rowNames, columnNames, row));
    }

    private static Format formatOf(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".npy" -> (to, rows, columns, row) -> NpyWriter.write(to, rows.size(), columns.size(), row);
            case ".mtx" -> (to, rows, columns, row) -> MatrixMarketWriter.write(to, rows.size(), columns.size(), row);
            case ".csv" -> table(',');
            case ".tsv" -> table('\t');
            default ->
                throw new InvalidInputException(
                        file + ": the name must end in .npy, .csv, .tsv or .mtx, to say how to write it");
        };
    }

    /** The empty corner tells any reader that the first row and column are names, even where they look like numbers. */
    private static Format table(char separator) {
        return TableWriter.of(separator, "", value -> Double.isNaN(value) ? "NA" : Decimals.brief(value))::write;
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }
}
