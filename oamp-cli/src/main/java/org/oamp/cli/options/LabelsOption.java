package org.oamp.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.Matrix;
import org.oamp.common.InvalidInputException;
import org.oamp.io.MatrixFiles;
import picocli.CommandLine.Option;

/** The groups that colour a report. */
public final class LabelsOption {
    @Option(
            names = "--labels",
            paramLabel = "FILE|COLUMN",
            description =
                    "Groups that colour the report, and never change a score: a table of name and group, or a text column of the input. If it is repeated, a row gets the first label that it has.")
    private List<String> sources = new ArrayList<>();

    /** A group for each row, blank where there is none. It is empty without the flag. */
    public List<String> groups(Matrix matrix) {
        return groups(List.of(), matrix);
    }

    /** The same for some earlier rows, and then for the matrix's. */
    public List<String> groups(List<String> earlier, Matrix matrix) {
        return sources.stream()
                .map(source -> read(source, earlier, matrix))
                .reduce(LabelsOption::firstLabels)
                .orElse(List.of());
    }

    private static List<String> firstLabels(List<String> first, List<String> second) {
        return IntStream.range(0, first.size())
                .mapToObj(row -> first.get(row).isBlank() ? second.get(row) : first.get(row))
                .toList();
    }

    private static List<String> read(String source, List<String> earlier, Matrix matrix) {
        List<String> column = matrix.textColumns().get(source);
        if (column != null) {
            return Stream.concat(Collections.nCopies(earlier.size(), "").stream(), column.stream())
                    .toList();
        }
        if (!Files.exists(Path.of(source)) && !matrix.textColumns().isEmpty()) {
            throw new InvalidInputException("--labels " + source + " is neither a file nor one of the text columns: "
                    + String.join(", ", matrix.textColumns().keySet()));
        }
        return MatrixFiles.readLabels(
                Path.of(source),
                Stream.concat(earlier.stream(), matrix.rowNames().stream()).toList());
    }
}
