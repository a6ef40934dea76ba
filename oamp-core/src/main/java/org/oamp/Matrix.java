package org.oamp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.common.Selection;
import org.oamp.data.Dataset;
import org.oamp.data.EntriesBuilder;
import org.oamp.io.LocalLoader;
import org.oamp.io.MatrixFiles;
import org.oamp.io.MatrixWriters;
import org.oamp.io.parts.LocalFile;
import org.oamp.io.parts.Selector;
import org.oamp.io.spi.PersonIds;
import org.oamp.io.spi.Reading;
import org.ojalgo.structure.Access2D;

/** An immutable matrix to denoise, with a name for each row and column. NaN marks a missing entry. */
public final class Matrix {
    private final Reading reading;

    private Matrix(Reading reading) {
        this.reading = reading;
    }

    /**
     * Copies an array of rows.
     *
     * @throws InvalidInputException if it is empty or ragged, or an entry is infinite
     */
    public static Matrix of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        return fromRows(rows.length, columns, i -> {
            if (rows[i].length != columns) {
                throw new InvalidInputException(
                        "row " + (i + 1) + " has " + rows[i].length + " entries, but the first has " + columns);
            }
            return rows[i];
        });
    }

    /**
     * Copies an ojAlgo matrix.
     *
     * @throws InvalidInputException if it is empty, or an entry is infinite
     */
    public static Matrix of(Access2D<?> matrix) {
        int columns = matrix.getColDim();
        return fromRows(
                matrix.getRowDim(),
                columns,
                i -> IntStream.range(0, columns)
                        .mapToDouble(j -> matrix.doubleValue(i, j))
                        .toArray());
    }

    /**
     * Reads a file in any format that the command line reads, a folder of such files, or a PLINK prefix.
     *
     * @throws InvalidInputException with the file, the place and the cause, if it cannot be read
     */
    public static Matrix read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** The same, with what the file leaves in doubt settled by the options. */
    public static Matrix read(Path file, ReadOptions options) {
        return read(List.of(file), options);
    }

    /** The same for several that make one matrix. Genotypes are joined by variants, and all else by rows. */
    public static Matrix read(List<Path> files, ReadOptions options) {
        return new Matrix(new LocalLoader().load(files, LocalFile::partsAt, options));
    }

    /** The same from a stream, which is read to its end and left open. */
    public static Matrix read(InputStream in, ReadOptions options) {
        return new Matrix(MatrixFiles.read(in, options.withSelection(Selection.ALL))).select(options.selection());
    }

    /**
     * For oamp's own modules. It is not part of the public interface, and its argument cannot be made from outside.
     *
     * @hidden
     */
    @SuppressWarnings({"exports", "InvalidBlockTag"}) // Error Prone does not know that the tag is allowed on methods.
    public static Matrix wrap(Reading reading) {
        return new Matrix(reading);
    }

    /**
     * Writes .npy, .csv, .tsv or .mtx, by the extension. The file appears whole or not at all.
     *
     * @throws InvalidInputException if the extension is another, or the place cannot be written to
     */
    public void write(Path file) throws IOException {
        MatrixWriters.write(file, rowNames(), columnNames(), dataset().entries().rowReader());
    }

    /** This matrix with its rows as columns, and without its text columns. */
    public Matrix transpose() {
        return new Matrix(reading.transposed());
    }

    /**
     * A copy with some of the rows and columns. {@link ReadOptions#withSelection} spares the copy where it can.
     *
     * @throws InvalidInputException if nothing is left
     */
    public Matrix select(Selection selection) {
        return new Matrix(
                new Selector(selection).apply(reading, Runtime.getRuntime().availableProcessors()));
    }

    /**
     * This matrix with a name for each row, which warnings and results then use.
     *
     * @throws InvalidInputException if there are not as many names as rows
     */
    public Matrix withRowNames(List<String> names) {
        return named(counted(names, rows(), "rows"), dataset().columnNames());
    }

    /** The same for the columns. */
    public Matrix withColumnNames(List<String> names) {
        return named(dataset().rowNames(), counted(names, columns(), "columns"));
    }

    /** The number of rows. */
    public int rows() {
        return dataset().entries().rows();
    }

    /** The number of columns. */
    public int columns() {
        return dataset().entries().columns();
    }

    /** The names from the file, or else the numbers from 1. */
    public List<String> rowNames() {
        List<String> names = dataset().rowNames();
        return names instanceof PersonIds ? names : Collections.unmodifiableList(names);
    }

    /** For genotypes, those of the columns FID, IID and SID that their file has. A VCF's names are IIDs. */
    public Map<String, List<String>> plinkIds() {
        return dataset().rowNames() instanceof PersonIds people ? people.fields() : Map.of();
    }

    /** The names from the file, or else the numbers from 1. */
    public List<String> columnNames() {
        return Collections.unmodifiableList(dataset().columnNames());
    }

    /** The number of missing entries. */
    public long missingCells() {
        return dataset().entries().missingCount();
    }

    /** What the matrix was read from: text, xlsx, npy, npz, mtx, 10x, h5ad, plink, pgen, bgen, vcf or memory. */
    public String format() {
        return reading.format();
    }

    /** How the source was understood, in one line for a person to read. */
    public String description() {
        return String.join(", ", reading.details());
    }

    /** What reading guessed or left out, in sentences. */
    public List<String> warnings() {
        return reading.warnings();
    }

    /** The columns that were set aside, such as a species or a batch, by name and with a value for each row. */
    public Map<String, List<String>> textColumns() {
        return reading.textColumns();
    }

    Dataset dataset() {
        return reading.dataset();
    }

    private Matrix named(List<String> rowNames, List<String> columnNames) {
        Dataset old = dataset();
        Dataset named = new Dataset(
                old.entries(), rowNames, columnNames, old.genotypes(), old.variants(), old.absent(), old.limits());
        return new Matrix(reading.with(named));
    }

    private static List<String> counted(List<String> names, int wanted, String side) {
        if (names.size() != wanted) {
            throw new InvalidInputException("there are " + names.size() + " names for " + wanted + " " + side);
        }
        return List.copyOf(names);
    }

    private static Matrix fromRows(int rows, int columns, IntFunction<double[]> row) {
        EntriesBuilder entries = new EntriesBuilder(rows, columns, Axis.ROWS, false);
        for (int i = 0; i < rows; i++) {
            entries.add(row.apply(i));
        }
        return new Matrix(Reading.of(Dataset.unnamed(entries.build()), "memory", "an array in memory"));
    }
}
