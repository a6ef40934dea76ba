package org.oamp.research;

import java.util.Arrays;
import org.oamp.api.Range;
import org.oamp.common.InvalidInputException;
import org.oamp.theory.Hint;

/** What this package requires of a caller's numbers. */
final class Checks {
    /** Rounding the number of rows may move the aspect ratio by one row, and a caller's own rounding by this share. */
    private static final double RATIO_TOLERANCE = 0.01;

    private Checks() {}

    static void require(String name, double value, Range range) {
        if (!range.contains(value)) {
            throw new InvalidInputException(name + " must lie in " + range + ", got " + value);
        }
    }

    static int step(int step, int count) {
        if (step < 0 || step >= count) {
            throw new InvalidInputException("the step must lie in [0, " + (count - 1) + "], got " + step);
        }
        return step;
    }

    static void requireMatrix(double[][] rows, double aspectRatio) {
        if (rows.length < 2 || rows[0].length < 2) {
            throw new InvalidInputException("the matrix needs at least two rows and two columns");
        }
        int columns = rows[0].length;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns || !Arrays.stream(rows[i]).allMatch(Double::isFinite)) {
                throw new InvalidInputException("row " + (i + 1) + " must have " + columns + " entries, all finite");
            }
        }
        if (Math.abs(rows.length - aspectRatio * columns) > 1 + RATIO_TOLERANCE * rows.length) {
            throw new InvalidInputException("the matrix is " + rows.length + " x " + columns
                    + ", but the model's aspect ratio is " + aspectRatio);
        }
    }

    /** A copy, once it is known to have an entry of the model's kind for each line. */
    static double[][] sideInformation(String line, double[][] entries, int count, SideInformation kind) {
        if (entries.length != count) {
            throw new InvalidInputException(
                    "side information is needed for " + count + " " + line + "s, got " + entries.length);
        }
        if (kind instanceof HintedInformation hinted && hinted.present()) {
            boolean allowsNaN = hinted.hint() instanceof Hint.Known;
            for (int i = 0; i < count; i++) {
                if (entries[i].length != 1
                        || !(Double.isFinite(entries[i][0]) || (allowsNaN && Double.isNaN(entries[i][0])))) {
                    throw new InvalidInputException("the side information of " + line + " " + (i + 1)
                            + " must be one finite number" + (allowsNaN ? " or NaN" : ""));
                }
            }
        }
        return Arrays.stream(entries).map(double[]::clone).toArray(double[][]::new);
    }
}
