package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Entries;
import org.oamp.numerics.linalg.Vectors;

/** Takes the logarithms of amounts, and notices values that were logged before they were given to log-counts. */
public final class LoggedValues {
    /** The binary logarithm of counts per million stays below 20, and counts that were corrected or scaled seldom do. */
    private static final double LARGEST_LOGARITHM = 25;

    private static final String WARNING =
            "The values are small and not whole, so they look logged already, and log-counts took logarithms again."
                    + " Give raw counts, which an .h5ad may hold under the setting 'layer', or fit without the setting 'normalize'.";

    private LoggedValues() {}

    /**
     * A warning, or none. Shares of a total are at most 1, and can stand for counts.
     *
     * @param targetTotal that of log-counts, or zero if they are not taken
     */
    public static List<String> about(Entries counts, double targetTotal) {
        boolean areSmall = targetTotal > 0 && counts.largest() > 1 && counts.largest() <= LARGEST_LOGARITHM;
        Entries.Term vote = (row, column, value) -> value == 0 ? 0 : value == Math.rint(value) ? -1 : 1;
        return areSmall && Vectors.total(counts.totals(Axis.ROWS, vote)) > 0 ? List.of(WARNING) : List.of();
    }

    /** The natural logarithm of one amount, or of its limit. */
    public static double of(int row, int column, double amount) {
        if (amount <= 0) {
            throw new InvalidInputException(
                    "log needs positive amounts, but row " + (row + 1) + ", column " + (column + 1) + " is " + amount
                            + "; if that means too low, give it to the setting 'missing', and the setting 'gaps' as low");
        }
        return Math.log(amount);
    }

    static Entries of(Entries entries) {
        // A sparse matrix does not store its zeros, so a count must find them.
        int[] seen = entries.observed(Axis.ROWS);
        double[] positive = entries.totals(Axis.ROWS, (row, column, value) -> value > 0 ? 1 : 0);
        for (int row : Vectors.where(seen.length, i -> positive[i] < seen[i])) {
            double[] amounts = entries.rowReader().apply(row);
            Arrays.setAll(amounts, j -> of(row, j, amounts[j]));
        }
        return entries.changed((line, position, amount) -> amount == 0 ? 0 : Math.log(amount));
    }
}
