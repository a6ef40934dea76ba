package org.oamp.prepare;

import java.util.Arrays;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Entries;
import org.oamp.data.storage.Derivation;

/** Entries that count something, with the total of each row. */
@SuppressWarnings("ArrayRecordComponent")
public record Counts(Entries entries, double[] totals) {
    /** Refuses a negative entry. */
    public Counts(Entries entries) {
        this(entries, entries.totals(Axis.ROWS, Counts::checked));
    }

    /** The median total of the rows that are not all zero, or zero if there are none. */
    public double medianTotal() {
        double[] sorted = Arrays.stream(totals).filter(own -> own > 0).sorted().toArray();
        return sorted.length == 0 ? 0 : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** A copy with each count replaced by log1p(count * targetTotal / its row's total). Zeros and gaps stay as they are. */
    public Entries logarithms(double targetTotal) {
        double[] byRow = totals;
        Derivation.LineChange ofRow = (row, count) -> logarithm(count, byRow[row], targetTotal);
        return entries.changed(entries.indexesLines(Axis.ROWS) ? ofRow : (column, row, count) -> ofRow.of(row, count));
    }

    /** What one count becomes. */
    public static double logarithm(double count, double rowTotal, double targetTotal) {
        if (count == 0) {
            return 0;
        }
        double scaled = count / rowTotal * targetTotal;
        // log is much faster than log1p, and from a sixteenth on, rounding the sum costs four bits at most.
        return scaled < 1.0 / 16 ? Math.log1p(scaled) : Math.log(1 + scaled);
    }

    /** What a count adds to its row's total, which for a gap is nothing. */
    public static double checked(int row, int column, double count) {
        if (count < 0) {
            throw new InvalidInputException("log-counts needs counts, but row " + (row + 1) + ", column " + (column + 1)
                    + " is negative: " + count);
        }
        return count > 0 ? count : 0;
    }
}
