package org.oamp.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
                    "Groups that colour the report, and never change a score: a table of name and group, or a text column of the input. If it is repeated, files that label different rows are joined, and the others are shown beside each other.")
    private List<String> sources = new ArrayList<>();

    /** Each kind of label by its source's name, with a group for each row that is blank where there is none. */
    public Map<String, List<String>> kinds(Matrix matrix) {
        return kinds(List.of(), matrix);
    }

    /** The same for some earlier rows, and then for the matrix's. In the first kind, a row has the first label that any source gives it. */
    public Map<String, List<String>> kinds(List<String> earlier, Matrix matrix) {
        Map<String, List<String>> kinds = new LinkedHashMap<>();
        for (String source : sources) {
            List<String> own = read(source, earlier, matrix);
            String first = nameOf(sources.get(0), matrix);
            List<String> before = kinds.get(first);
            if (before != null && differ(before, own)) {
                String name = nameOf(source, matrix);
                kinds.put(kinds.containsKey(name) ? source : name, own);
            }
            kinds.merge(first, own, LabelsOption::firstLabels);
        }
        return kinds;
    }

    /** Whether some row has a label in both, and not the same one. */
    private static boolean differ(List<String> first, List<String> second) {
        return IntStream.range(0, first.size())
                .anyMatch(row -> !first.get(row).isBlank()
                        && !second.get(row).isBlank()
                        && !first.get(row).equals(second.get(row)));
    }

    private static String nameOf(String source, Matrix matrix) {
        return matrix.textColumns().containsKey(source)
                ? source
                : source.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.(csv|tsv|txt|xlsx)$", "");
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
                earlier.isEmpty()
                        ? matrix.rowNames()
                        : Stream.concat(earlier.stream(), matrix.rowNames().stream())
                                .toList());
    }
}
