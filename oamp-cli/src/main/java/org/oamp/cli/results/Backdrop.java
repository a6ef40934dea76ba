package org.oamp.cli.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.ScoreTable;

/**
 * The fitted rows, over which new ones are drawn.
 *
 * @param names blank if the rows were only numbered, since the new rows' numbers mean other rows
 * @param inUnitsOfU whether they are from u.csv, because the fit is older than scores.csv
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Backdrop(List<String> names, double[][] scores, boolean inUnitsOfU, List<String> warnings) {
    /** That of a fit which came without its tables. */
    public static Backdrop none() {
        return new Backdrop(List.of(), new double[0][], false, List.of());
    }

    /** From the tables beside a stored fit. Only the picture needs them, so a bad one costs a warning. */
    public static Backdrop beside(Path storedFit, int rank) {
        boolean old = !Files.exists(storedFit.resolveSibling("scores.csv"));
        Path file = storedFit.resolveSibling(old ? "u.csv" : "scores.csv");
        if (!Files.exists(file)) {
            return none();
        }
        try {
            ScoreTable.NamedScores table = ScoreTable.read(file, rank);
            List<String> names = table.names();
            boolean numbered =
                    IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(Integer.toString(i + 1)));
            return new Backdrop(
                    numbered ? Collections.nCopies(names.size(), "") : names, table.scores(), old, List.of());
        } catch (InvalidInputException e) {
            return new Backdrop(
                    List.of(),
                    new double[0][],
                    false,
                    List.of("The report leaves out the fitted rows. " + e.getMessage() + "."));
        }
    }
}
