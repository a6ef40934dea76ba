package org.oamp.cli.results;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.cli.output.OutputFolder;
import org.oamp.common.AssignedLabel;
import org.oamp.common.InvalidInputException;
import org.oamp.io.MatrixFiles;
import org.oamp.io.ScoreTable;

/** The labels that a fit was given, and those that new rows get from them. */
public final class LabelFiles {
    public static final String FITTED = "labels.oamp";
    public static final String ASSIGNED = "assignments.csv";

    private LabelFiles() {}

    /** A percent-encoded line for each fitted row, unless there are no labels. */
    public static void writeFitted(Path folder, List<String> labels) throws IOException {
        if (!labels.isEmpty()) {
            Map<String, String> lines = new HashMap<>();
            OutputFolder.writeText(
                    folder.resolve(FITTED),
                    labels.stream()
                            .map(label -> lines.computeIfAbsent(
                                    label, own -> URLEncoder.encode(own, StandardCharsets.UTF_8) + "\n"))
                            .collect(Collectors.joining()));
        }
    }

    /** Those beside a stored fit, which are none if it was given none. */
    public static List<String> beside(Path storedFit) {
        Path file = storedFit.resolveSibling(FITTED);
        return !Files.exists(file)
                ? List.of()
                : MatrixFiles.naming(
                        file,
                        () -> Files.readAllLines(file).stream()
                                .map(line -> URLDecoder.decode(line, StandardCharsets.UTF_8))
                                .toList());
    }

    /** Refuses a fit that has none. */
    public static List<String> required(List<String> labels) {
        if (labels.isEmpty()) {
            throw new InvalidInputException("the fit has no labels to assign; fit it again with --labels, and keep its "
                    + FITTED + " beside its fit.oamp");
        }
        return labels;
    }

    public static void writeAssigned(Path folder, List<String> names, List<AssignedLabel> assigned) throws IOException {
        if (!assigned.isEmpty()) {
            Stream<List<String>> lines = IntStream.range(0, names.size()).mapToObj(row -> {
                AssignedLabel own = assigned.get(row);
                return List.of(
                        names.get(row),
                        own.label(),
                        Float.toString((float) own.probability()),
                        Boolean.toString(own.unfamiliar()));
            });
            ScoreTable.writeText(
                    folder.resolve(ASSIGNED),
                    Stream.concat(Stream.of(List.of("name", "label", "probability", "unfamiliar")), lines)
                            .toList());
        }
    }
}
