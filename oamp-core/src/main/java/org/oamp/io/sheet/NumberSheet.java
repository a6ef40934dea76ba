package org.oamp.io.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;

/** A table of numbers with a line for some or all of a matrix's rows, or of its columns. */
public final class NumberSheet {
    private NumberSheet() {}

    /** Its numbers for each of the names, or NaN. Lines are matched by name if both have names, and otherwise by order. */
    public static Block about(Dataset table, List<String> names, boolean named, String kind) {
        int[] places = places(table, names, named, kind);
        double[][] lines = new double[table.entries().rows()][];
        table.entries().forEachRow((values, line) -> lines[line] = values.clone());
        return Block.of(
                names.size(), table.entries().columns(), (i, c) -> places[i] < 0 ? Double.NaN : lines[places[i]][c]);
    }

    private static int[] places(Dataset table, List<String> names, boolean named, String kind) {
        int lines = table.entries().rows();
        if (table.hasRowNames()) {
            int[] back = Names.places(table.rowNames(), names);
            List<String> strangers = Names.select(table.rowNames(), Subset.where(lines, line -> back[line] < 0));
            if (strangers.isEmpty()) {
                return Names.places(names, table.rowNames());
            }
            if (named && new HashSet<>(names).containsAll(strangers)) {
                throw new InvalidInputException(
                        "the side information lists these " + kind + " more than once: " + Names.listed(strangers));
            }
            if (named || lines != names.size()) {
                throw new InvalidInputException("the side information names " + kind
                        + " that the matrix does not have: " + Names.listed(strangers));
            }
        }
        if (lines != names.size()) {
            throw new InvalidInputException("the side information has " + lines + " lines for " + names.size() + " "
                    + kind + "; name its lines, or give every one with NA for the unknown");
        }
        return IntStream.range(0, lines).toArray();
    }
}
