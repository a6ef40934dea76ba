package org.oamp.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.matrix.Dataset;

/** Writes one line for each name, with one number for each component. */
public final class ScoreTable {
    /** A spreadsheet would run a cell that starts like this as a formula. */
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@].*|[\t\r].*");

    private static final Pattern PLAIN_NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?");

    private ScoreTable() {}

    /** Names the lines by their numbers, from 1. */
    public static void write(Path file, double[][] scores) throws IOException {
        write(file, Dataset.numbered(scores.length), scores);
    }

    /** The numbers read back exactly, in any locale. */
    public static void write(Path file, List<String> names, double[][] scores) throws IOException {
        int components = scores.length == 0 ? 0 : scores[0].length;
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            csv.writeRecord(Stream.concat(
                            Stream.of("name"),
                            IntStream.rangeClosed(1, components).mapToObj(c -> "component_" + c))
                    .toList());
            for (int i = 0; i < names.size(); i++) {
                csv.writeRecord(Stream.concat(
                                Stream.of(asText(names.get(i))),
                                Arrays.stream(scores[i]).mapToObj(Double::toString))
                        .toList());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static String asText(String name) {
        return FORMULA.matcher(name).matches() && !PLAIN_NUMBER.matcher(name).matches() ? "'" + name : name;
    }
}
