package org.oamp.matrix;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.oamp.common.Axis;

/**
 * The numbers of a user's matrix.
 *
 * @param lines the stored entries, with each missing cell at the mean of its column
 * @param linesAreRows whether a line is a row or a column; the lines run along the shorter side
 * @param missing for each line that has missing cells, their positions
 * @param largest the largest absolute value
 */
public record Cells(Lines lines, boolean linesAreRows, Map<Integer, BitSet> missing, double largest) {
    public int rows() {
        return linesAreRows ? lines.count() : lines.length();
    }

    public int columns() {
        return linesAreRows ? lines.length() : lines.count();
    }

    public long missingCount() {
        return missing.values().stream().mapToLong(BitSet::cardinality).sum();
    }

    /** Reads a line with NaN in its missing cells. */
    public void readWithGaps(int line, double[] into) {
        lines.read(line, into);
        BitSet gaps = missing.get(line);
        if (gaps != null) {
            gaps.stream().forEach(position -> into[position] = Double.NaN);
        }
    }

    /** Whether the axis has one entry for each line, and not one for each position. */
    boolean indexesLines(Axis axis) {
        return axis == (linesAreRows ? Axis.ROWS : Axis.COLUMNS);
    }

    /** How many cells of each row or column are not missing. */
    int[] observed(Axis axis) {
        boolean byLine = indexesLines(axis);
        int[] counts = new int[byLine ? lines.count() : lines.length()];
        Arrays.fill(counts, byLine ? lines.length() : lines.count());
        missing.forEach((line, gaps) -> gaps.stream().forEach(position -> counts[byLine ? line : position]--));
        return counts;
    }

    Cells transposed() {
        if (missing.isEmpty()) {
            return new Cells(lines, !linesAreRows, missing, largest);
        }
        // The gaps must now hold the means of what were rows.
        CellsBuilder copy =
                new CellsBuilder(columns(), rows(), linesAreRows ? Axis.COLUMNS : Axis.ROWS, lines.singlePrecision());
        double[] values = new double[lines.length()];
        for (int line = 0; line < lines.count(); line++) {
            readWithGaps(line, values);
            copy.add(values);
        }
        return copy.build();
    }
}
