package org.oamp;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.io.MatrixFiles;
import org.oamp.matrix.CellsBuilder;
import org.oamp.matrix.Dataset;
import org.ojalgo.structure.Access2D;

/** An immutable matrix to denoise, with a name for each row and column. NaN marks a missing cell. */
public final class Matrix {
    private final Dataset dataset;

    private Matrix(Dataset dataset) {
        this.dataset = dataset;
    }

    /**
     * Copies an array of rows.
     *
     * @throws InvalidInputException if it is empty or ragged, or a cell is infinite
     */
    public static Matrix of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        return fromRows(rows.length, columns, i -> {
            if (rows[i].length != columns) {
                throw new InvalidInputException(
                        "row " + (i + 1) + " has " + rows[i].length + " cells, but the first has " + columns);
            }
            return rows[i];
        });
    }

    /**
     * Copies an ojAlgo matrix.
     *
     * @throws InvalidInputException if it is empty, or a cell is infinite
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
     * Reads a file in any format that the command line reads.
     *
     * @throws InvalidInputException with the file, the place and the cause, if it cannot be read
     */
    public static Matrix read(Path file) {
        return new Matrix(MatrixFiles.read(file));
    }

    /** This matrix with its rows as columns. */
    public Matrix transpose() {
        return new Matrix(dataset.transposed());
    }

    /** The number of rows. */
    public int rows() {
        return dataset.cells().rows();
    }

    /** The number of columns. */
    public int columns() {
        return dataset.cells().columns();
    }

    /** The names from the file, or else the numbers from 1. */
    public List<String> rowNames() {
        return Collections.unmodifiableList(dataset.rowNames());
    }

    /** The names from the file, or else the numbers from 1. */
    public List<String> columnNames() {
        return Collections.unmodifiableList(dataset.columnNames());
    }

    Dataset dataset() {
        return dataset;
    }

    private static Matrix fromRows(int rows, int columns, IntFunction<double[]> row) {
        CellsBuilder cells = new CellsBuilder(rows, columns, Axis.ROWS, false);
        for (int i = 0; i < rows; i++) {
            cells.add(row.apply(i));
        }
        return new Matrix(Dataset.unnamed(cells.build()));
    }
}
