package org.oamp.matrix;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;

/** Takes a dense matrix one row or column at a time, with NaN for a missing cell, and stores it as lines. */
public final class CellsBuilder {
    /** Vectors that run across the lines are written this many at once, to fill whole cache lines. */
    private static final int BATCH = 32;

    private final DenseLines lines;
    private final boolean addingRows;
    private final boolean linesAreRows;
    private final double[][] batch;
    private final Map<Integer, BitSet> missing = new TreeMap<>();
    private double largest;
    private int added;

    /** The order says whether {@link #add} will be given rows or columns. */
    public CellsBuilder(int rows, int columns, Axis order, boolean singlePrecision) {
        if (rows == 0 || columns == 0) {
            throw new InvalidInputException(
                    "the matrix is empty: it has " + rows + " rows and " + columns + " columns");
        }
        addingRows = order == Axis.ROWS;
        linesAreRows = rows > columns;
        lines = DenseLines.allocate(Math.max(rows, columns), Math.min(rows, columns), singlePrecision);
        batch = new double[addingLines() ? 0 : Math.min(BATCH, lines.length())][lines.count()];
    }

    /** Copies in the next row or column. */
    public void add(double[] values) {
        inspect(values);
        if (addingLines()) {
            lines.write(added++, 0, values, values.length);
            return;
        }
        System.arraycopy(values, 0, batch[added++ % BATCH], 0, values.length);
        if (added % BATCH == 0 || added == lines.length()) {
            writeBatch((added - 1) % BATCH + 1);
        }
    }

    public Cells build() {
        Cells cells = new Cells(lines, linesAreRows, missing, largest);
        if (!missing.isEmpty()) {
            fillGaps(cells.observed(Axis.COLUMNS));
        }
        return cells;
    }

    private boolean addingLines() {
        return addingRows == linesAreRows;
    }

    private void inspect(double[] values) {
        double bound = largest;
        for (int i = 0; i < values.length; i++) {
            double size = Math.abs(values[i]);
            if (size <= bound) {
                continue;
            }
            if (Double.isNaN(size)) {
                missing.computeIfAbsent(addingLines() ? added : i, line -> new BitSet())
                        .set(addingLines() ? i : added);
            } else if (Double.isInfinite(size)) {
                throw new InvalidInputException("row " + ((addingRows ? added : i) + 1) + ", column "
                        + ((addingRows ? i : added) + 1) + " is infinite; give it a number, or mark it as missing");
            } else {
                bound = size;
            }
        }
        largest = bound;
    }

    private void writeBatch(int size) {
        double[] stretch = new double[size];
        for (int line = 0; line < lines.count(); line++) {
            for (int i = 0; i < size; i++) {
                stretch[i] = batch[i][line];
            }
            lines.write(line, added - size, stretch, size);
        }
    }

    private void fillGaps(int[] observed) {
        double[] means = new double[observed.length];
        double[] values = new double[lines.length()];
        for (int line = 0; line < lines.count(); line++) {
            lines.read(line, values);
            for (int position = 0; position < values.length; position++) {
                int column = linesAreRows ? position : line;
                means[column] += Double.isNaN(values[position]) ? 0 : values[position] / observed[column];
            }
        }
        missing.forEach((line, gaps) -> {
            lines.read(line, values);
            gaps.stream().forEach(position -> values[position] = means[linesAreRows ? position : line]);
            lines.write(line, 0, values, values.length);
        });
    }
}
