package org.oamp.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.matrix.CellsBuilder;
import org.oamp.matrix.Dataset;

/** A table of numbers in UTF-8 text, separated by commas, tabs or spaces, with or without a header and row names. */
final class TextTable {
    private static final Set<String> MISSING = Set.of("", "NA", "NaN", "nan");
    private static final Pattern INFINITE = Pattern.compile("[+-]?inf(inity)?", Pattern.CASE_INSENSITIVE);

    private final List<String> header;
    private final boolean namedRows;
    private final int fields;
    private final List<String> rowNames = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();

    /** Works out the layout from the first two lines. */
    private TextTable(List<String> first, List<String> second) {
        boolean blankCorner = first.get(0).isBlank() && first.size() > 1;
        boolean oneShort = first.size() == second.size() - 1 && first.stream().allMatch(TextTable::isWord);
        boolean wordOverNumber = isWord(first.get(0)) && !isWord(second.get(0));
        boolean hasHeader = blankCorner
                || oneShort
                || wordOverNumber
                || first.stream().skip(1).anyMatch(TextTable::isWord);
        header = hasHeader ? first : List.of();
        namedRows = blankCorner || oneShort || isWord(second.get(0));
        fields = oneShort ? second.size() : first.size();
    }

    static TextTable read(Path file) throws IOException {
        char separator = separator(file);
        try (BufferedReader text = open(file);
                CsvReader<CsvRecord> csv = CsvReader.builder()
                        .fieldSeparator(separator)
                        .commentStrategy(CommentStrategy.NONE)
                        .allowExtraFields(true)
                        .allowMissingFields(true)
                        .ofCsvRecord(text)) {
            Iterator<CsvRecord> records = csv.iterator();
            CsvRecord first = next(records, "the file is empty");
            CsvRecord second = records.hasNext() ? records.next() : first;
            TextTable table = new TextTable(cells(first, separator), cells(second, separator));
            if (table.header.isEmpty()) {
                table.add(first, separator);
            }
            if (second != first) {
                table.add(second, separator);
            }
            records.forEachRemaining(record -> table.add(record, separator));
            return table;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            throw new InvalidInputException("this is not a well-formed table: " + e.getMessage(), e);
        }
    }

    static java.util.Map<String, String> pairs(Path file) throws IOException {
        java.util.Map<String, String> pairs = new java.util.LinkedHashMap<>();
        char separator = separator(file);
        try (CsvReader<CsvRecord> csv =
                CsvReader.builder().fieldSeparator(separator).ofCsvRecord(open(file))) {
            for (CsvRecord record : csv) {
                List<String> cells = cells(record, separator);
                if (cells.size() < 2) {
                    throw new InvalidInputException(
                            "line " + record.getStartingLineNumber() + " needs a name and a group");
                }
                pairs.putIfAbsent(cells.get(0), cells.get(1));
            }
        }
        return pairs;
    }

    Dataset toDataset() {
        CellsBuilder cells = new CellsBuilder(rows.size(), columns(), Axis.ROWS, false);
        rows.forEach(cells::add);
        return new Dataset(
                cells.build(),
                namedRows ? List.copyOf(rowNames) : Dataset.numbered(rows.size()),
                header.isEmpty()
                        ? Dataset.numbered(columns())
                        : List.copyOf(header.subList(header.size() - columns(), header.size())),
                false);
    }

    List<double[]> completeColumns() {
        for (int i = 0; i < rows.size(); i++) {
            if (!Arrays.stream(rows.get(i)).allMatch(Double::isFinite)) {
                throw new InvalidInputException("row " + (i + 1) + " has a missing or infinite value");
            }
        }
        return IntStream.range(0, columns())
                .mapToObj(j -> rows.stream().mapToDouble(row -> row[j]).toArray())
                .toList();
    }

    private int columns() {
        return namedRows ? fields - 1 : fields;
    }

    private void add(CsvRecord record, char separator) {
        List<String> cells = cells(record, separator);
        String place = "line " + record.getStartingLineNumber();
        if (cells.size() != fields) {
            throw new InvalidInputException(place + " has " + cells.size() + " fields, but the table has " + fields);
        }
        double[] row = new double[columns()];
        for (int j = 0; j < row.length; j++) {
            int field = fields - row.length + j;
            String cell = cells.get(field);
            row[j] = number(cell)
                    .orElseThrow(() -> new InvalidInputException(place + ", field " + (field + 1) + ": '" + cell
                            + "' is not a number; write NA for a missing value"));
        }
        rows.add(row);
        if (namedRows) {
            rowNames.add(cells.get(0));
        }
    }

    private static List<String> cells(CsvRecord record, char separator) {
        return separator == ' ' && record.getFieldCount() > 1
                ? record.getFields().stream().filter(cell -> !cell.isEmpty()).toList()
                : record.getFields();
    }

    private static CsvRecord next(Iterator<CsvRecord> records, String otherwise) {
        if (!records.hasNext()) {
            throw new InvalidInputException(otherwise);
        }
        return records.next();
    }

    private static boolean isWord(String cell) {
        return number(cell).isEmpty();
    }

    private static OptionalDouble number(String cell) {
        String text = cell.strip();
        if (MISSING.contains(text)) {
            return OptionalDouble.of(Double.NaN);
        }
        // Java's grammar would take a name such as 12F or 3d for a number.
        if (Character.isLetter(text.charAt(text.length() - 1))) {
            return INFINITE.matcher(text).matches()
                    ? OptionalDouble.of(Double.POSITIVE_INFINITY)
                    : OptionalDouble.empty();
        }
        try {
            return OptionalDouble.of(JavaDoubleParser.parseDouble(text));
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    private static char separator(Path file) throws IOException {
        try (BufferedReader text = open(file)) {
            String sample = text.lines()
                    .filter(line -> !line.isBlank())
                    .limit(2)
                    .reduce("", (earlier, later) -> later)
                    .replaceAll("\"[^\"]*\"", "");
            if (sample.contains(";")) {
                throw new InvalidInputException(
                        "the fields are separated by semicolons; save the table with commas or tabs, and decimal points");
            }
            return sample.contains("\t")
                    ? '\t'
                    : sample.contains(",") || !sample.strip().contains(" ") ? ',' : ' ';
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static BufferedReader open(Path file) throws IOException {
        BufferedReader text = Files.newBufferedReader(file);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }
}
