package org.oamp.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipException;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.storage.local.Memory;
import org.oamp.io.sheet.NamedSheet;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.TemporaryCopy;

/** The one way in for files of numbers. Every refusal names the file. */
public final class MatrixFiles {
    private MatrixFiles() {}

    /** Some reading, which may fail. */
    @FunctionalInterface
    public interface FileAction<T> {
        T run() throws IOException;
    }

    @FunctionalInterface
    private interface FileReader<T> {
        T read(Path file) throws IOException;
    }

    /** Reads a file in any format, or a 10x folder. Only a {@link PartLoader} can finish a selection, which may be half done. */
    public static Reading read(Path file, ReadOptions options) {
        return noteRepeats(
                Files.isDirectory(file)
                        ? naming(file, () -> Formats.read(file, options))
                        : fromFile(file, ordinary -> Formats.read(ordinary, options)));
    }

    /** Reads a stream to its end. */
    public static Reading read(InputStream in, ReadOptions options) {
        Reading reading = noteRepeats(naming("the input", () -> fromCopy(in, copy -> Formats.read(copy, options))));
        if (!reading.dataset().entries().shards().isAtHand()) {
            throw new InvalidInputException(
                    "the input is too large for the heap, and cannot be read twice; give it as a file, which is streamed");
        }
        return reading;
    }

    /** The group of each of these rows in a sample sheet: the first thing that it says of the row, or else blank. */
    public static List<String> readLabels(Path file, List<String> rows) {
        NamedSheet sheet = readSampleSheet(file);
        return naming(file, () -> sheet.labels(rows));
    }

    /** What text or a workbook says of each named row. */
    public static NamedSheet readSampleSheet(Path file) {
        return fromFile(file, ordinary -> new NamedSheet(Formats.readText(ordinary)));
    }

    /** The numeric columns of a table that has no missing entries, such as a grid of eigenvalues and their density. */
    public static List<double[]> readColumns(Path file) {
        return fromFile(file, ordinary -> {
            // An even grid is data here, and not the rows' names.
            Dataset table = Formats.read(ordinary, ReadOptions.defaults().withRowNames(false))
                    .dataset();
            Entries entries = table.entries();
            double[][] columns = new double[entries.columns()][entries.rows()];
            entries.forEachStored((row, column, value) -> {
                if (Double.isNaN(value)) {
                    throw new InvalidInputException(
                            "row " + (row + 1) + " has a missing value; fill it in, or remove the row");
                }
                columns[column][row] = value;
            });
            // R and pandas number the rows in a first column that has no name.
            boolean numbered = columns.length > 1 && table.columnNames().get(0).equals(Names.ofColumn(0));
            return Arrays.asList(columns).subList(numbered ? 1 : 0, columns.length);
        });
    }

    /** Adds a warning for names that are used twice. */
    public static Reading noteRepeats(Reading reading) {
        Dataset dataset = reading.dataset();
        Set<String> rows = dataset.hasRowNames() ? repeats(dataset.rowNames()) : Set.of();
        Set<String> columns = dataset.hasColumnNames() ? repeats(dataset.columnNames()) : Set.of();
        return reading.withWarningIf(
                        !rows.isEmpty(), "Some rows share a name, and all were kept: " + Names.listed(rows) + ".")
                .withWarningIf(
                        !columns.isEmpty(),
                        "Some columns share a name, and all were kept: " + Names.listed(columns) + ".");
    }

    private static Set<String> repeats(List<String> names) {
        Set<String> seen = new HashSet<>();
        Set<String> repeated = new LinkedHashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                repeated.add(name);
            }
        }
        return repeated;
    }

    /** A pipe can be read only once, so it is copied first. */
    private static <T> T fromFile(Path file, FileReader<T> reader) {
        return naming(file, () -> {
            if (Files.isDirectory(file)) {
                throw new InvalidInputException("this is a folder, not a file");
            }
            if (Files.isRegularFile(file)) {
                return reader.read(file);
            }
            try (InputStream in = Files.newInputStream(file)) {
                return fromCopy(in, reader);
            }
        });
    }

    private static <T> T fromCopy(InputStream in, FileReader<T> reader) throws IOException {
        try (TemporaryCopy copy = new TemporaryCopy(in)) {
            return reader.read(copy.file());
        }
    }

    /** Turns any failure into a refusal that names the source. */
    public static <T> T naming(Object source, FileAction<T> attempt) {
        try {
            return attempt.run();
        } catch (UncheckedIOException e) {
            throw refusal(source, Objects.requireNonNull(e.getCause()));
        } catch (InvalidInputException | IOException e) {
            throw refusal(source, e);
        } catch (OutOfMemoryError e) {
            throw refusal(source, Memory.shortOf(0));
        }
    }

    private static InvalidInputException refusal(Object source, Exception cause) {
        String message;
        if (cause instanceof NoSuchFileException absent) {
            message = absent.getFile() + ": no such file";
        } else if (cause instanceof AccessDeniedException denied) {
            message = denied.getFile() + ": no permission to read it";
        } else if (cause instanceof EOFException) {
            message = source + ": the file is cut short, with fewer bytes than it promises; copy or save it again";
        } else if (cause instanceof ZipException) {
            message = source + ": the file is damaged or cut short (" + cause.getMessage() + "); copy or save it again";
        } else {
            message = source + ": " + cause.getMessage();
        }
        return new InvalidInputException(message, cause);
    }
}
