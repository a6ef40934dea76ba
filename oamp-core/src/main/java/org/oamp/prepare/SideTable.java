package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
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
        int[] places = places(names, named, kind);
        double[][] lines = new double[table.cells().rows()][];
        table.cells().forEachRow((values, line) -> lines[line] = values.clone());
        Block given = Block.of(
                names.size(), table.cells().columns(), (i, c) -> places[i] < 0 ? Double.NaN : lines[places[i]][c]);
        return Measurements.of(
                cosine == 1 ? given : given.scaled(c -> 1 / (cosine * rootMeanSquare(given.vector(c)))), cosine);
    }

    private int[] places(List<String> names, boolean named, String kind) {
        int lines = table.cells().rows();
        if (table.hasRowNames()) {
            int[] back = NameMatch.places(table.rowNames(), names);
            List<String> strangers = NameMatch.at(table.rowNames(), line -> back[line] < 0);
            if (strangers.isEmpty()) {
                return NameMatch.places(names, table.rowNames());
            }
            if (named || lines != names.size()) {
                throw new InvalidInputException("the side information names " + kind
                        + " that the matrix does not have: " + NameMatch.listed(strangers));
            }
        }
        if (lines != names.size()) {
            throw new InvalidInputException("the side information has " + lines + " lines for " + names.size() + " "
                    + kind + "; name its lines, or give every one with NA for the unknown");
        }
        return IntStream.range(0, lines).toArray();
    }

    private static double rootMeanSquare(double[] guess) {
        double[] known = Arrays.stream(guess).filter(x -> !Double.isNaN(x)).toArray();
        if (Vectors.largest(known) == 0) {
            throw new InvalidInputException("a guess has a column that is all zero or missing");
        }
        return Vectors.rootMeanSquare(known);
    }
}
