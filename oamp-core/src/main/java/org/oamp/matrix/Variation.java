package org.oamp.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oamp.common.Axis;

/** Which rows and columns of a matrix hold two different values, and so can say something. */
public final class Variation {
    /** Nearly every row and column of measured data has varied within this many cells. */
    private static final int GLANCE = 8;

    private final Tally rows;
    private final Tally columns;

    private static final class Tally {
        final double[] first;
        final boolean[] varies;
        final int[] seen;

        Tally(int size) {
            first = new double[size];
            varies = new boolean[size];
            seen = new int[size];
            Arrays.fill(first, Double.NaN);
        }

        void see(int index, double value) {
            seen[index]++;
            if (Double.isNaN(first[index])) {
                first[index] = value;
            } else if (value != first[index] && !Double.isNaN(value)) {
                varies[index] = true;
            }
        }

        int[] varying() {
            return IntStream.range(0, varies.length).filter(i -> varies[i]).toArray();
        }

        /** A sparse matrix leaves its zeros unvisited. */
        void seeZeros(int length) {
            IntStream.range(0, seen.length).filter(i -> seen[i] < length).forEach(i -> see(i, 0));
        }
    }

    private Variation(Cells cells) {
        rows = new Tally(cells.rows());
        columns = new Tally(cells.columns());
    }

    public static Variation of(Cells cells) {
        Variation glance = new Variation(cells);
        double[] values = new double[cells.lines().length()];
        for (int line = 0; line < cells.lines().count(); line++) {
            int length = line < GLANCE ? values.length : Math.min(GLANCE, values.length);
            cells.readWithGaps(line, 0, length, values);
            for (int at = 0; at < length; at++) {
                glance.see(cells.linesAreRows() ? line : at, cells.linesAreRows() ? at : line, values[at]);
            }
        }
        if (glance.isEverywhere()) {
            return glance;
        }
        Variation full = new Variation(cells);
        cells.forEachStored(full::see);
        full.rows.seeZeros(cells.columns());
        full.columns.seeZeros(cells.rows());
        return full;
    }

    public boolean isEverywhere() {
        return rows.varying().length == rows.varies.length && columns.varying().length == columns.varies.length;
    }

    /** The indices of the rows or columns that vary, in order. */
    public int[] varying(Axis axis) {
        return (axis == Axis.ROWS ? rows : columns).varying();
    }

    /** The one value in a column that does not vary, or zero if all its cells are missing. */
    public double constantOfColumn(int column) {
        return Double.isNaN(columns.first[column]) ? 0 : columns.first[column];
    }

    private void see(int row, int column, double value) {
        rows.see(row, value);
        columns.see(column, value);
    }
}
