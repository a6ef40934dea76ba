package org.oamp.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.io.table.SpreadsheetText;

/** A table with one line for each name and one number for each component, the same in any locale. */
public final class ScoreTable {
    private ScoreTable() {}

    /** What a table holds. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record NamedScores(List<String> names, double[][] scores) {}

    /** Reads back what {@link #write} wrote for this many components. Nothing is guessed, as it is for users' tables. */
    public static NamedScores read(Path file, int components) {
        return MatrixFiles.naming(file, () -> {
            List<String> names = new ArrayList<>();
            List<double[]> scores = new ArrayList<>();
            try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file)) {
                csv.stream().skip(1).forEach(line -> {
                    double[] numbers = line.getFields().stream()
                            .skip(1)
                            .mapToDouble(JavaDoubleParser::parseDouble)
                            .filter(Double::isFinite)
                            .toArray();
                    if (numbers.length != components) {
                        throw new InvalidInputException("line " + line.getStartingLineNumber()
                                + " does not have the fit's " + components + " scores");
                    }
                    names.add(SpreadsheetText.unguard(line.getField(0)));
                    scores.add(numbers);
                });
            } catch (NumberFormatException | CsvParseException e) {
                throw new InvalidInputException("this is not the table that the fit wrote", e);
            }
            return new NamedScores(names, scores.toArray(double[][]::new));
        });
    }

    /** Names the lines by their numbers, from 1. The numbers read back exactly. */
    public static void write(Path file, double[][] scores) throws IOException {
        writeExactly(file, Dataset.numbered(scores.length), components(scores), scores);
    }

    /** The numbers have nine significant digits. */
    public static void write(Path file, List<String> names, double[][] scores) throws IOException {
        write(file, names, components(scores), scores);
    }

    /** The same under any headings. */
    public static void write(Path file, List<String> names, List<String> headings, double[][] values)
            throws IOException {
        new TableWriter(',', "name", NineDigits::put).write(file, names, headings, i -> values[i]);
    }

    /** Under any headings, with numbers that read back exactly. */
    public static void writeExactly(Path file, List<String> names, List<String> headings, double[][] values)
            throws IOException {
        TableWriter.of(',', "name", Decimals::of).write(file, names, headings, i -> values[i]);
    }

    /** A table of text and of numbers that are not negative, in which no field can pass for a formula. */
    public static void writeText(Path file, List<List<String>> lines) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            lines.forEach(line ->
                    csv.writeRecord(line.stream().map(SpreadsheetText::guard).toList()));
        }
    }

    private static List<String> components(double[][] scores) {
        return IntStream.rangeClosed(1, scores.length == 0 ? 0 : scores[0].length)
                .mapToObj(c -> "component_" + c)
                .toList();
    }
}
