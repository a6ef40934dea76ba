package org.oamp.outcome;

import java.util.Arrays;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.io.sheet.NumberSheet;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Measurements;

/**
 * Side information as a user gives it: a line for some or all of the rows (or columns), and a column for each of the first
 * components.
 *
 * @param cosine with the signal, for a guess on any scale; one for values that are known, on the signal's own scale
 */
public record SideTable(Dataset table, double cosine) {
    /** Lines are matched by name if both have names, and otherwise by order. */
    public Measurements matchedTo(List<String> names, boolean named, String kind) {
        Block given = NumberSheet.about(table, names, named, kind);
        return Measurements.of(
                cosine == 1 ? given : given.scaled(c -> 1 / (cosine * rootMeanSquare(given.vector(c)))), cosine);
    }

    private static double rootMeanSquare(double[] guess) {
        double[] known = Arrays.stream(guess).filter(x -> !Double.isNaN(x)).toArray();
        if (Vectors.largest(known) == 0) {
            throw new InvalidInputException("a guess has a column that is all zero or missing");
        }
        return Vectors.rootMeanSquare(known);
    }
}
