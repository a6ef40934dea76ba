package org.oamp.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.ScatteredValues;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.TextColumn;
import org.oamp.numerics.linalg.Vectors;

/** A table with a line for each entry of the matrix, as databases, assay platforms and tidy data have it. */
final class LongTable {
    /** Beside its value, such a line has at most a few other numbers, such as a limit or a flag. */
    private static final int MOST_NUMBERS = 8;

    /** Fewer lines may repeat their names by chance. */
    private static final int FEWEST_LINES = 12;

    private static final int MOST_COLUMNS_COMPARED = 12;

    private LongTable() {}

    /** What reads the lines: their value as the only number, and all else as text. */
    static ReadOptions ofLines(ReadOptions options) {
        return options.withRowNames(false)
                .withColumns(List.of(title(options, 2)))
                .withIgnoredColumns(List.of());
    }

    /** Rows and columns come in the order in which they are first met. Text that is the same in all of a row's lines is kept. */
    static Reading widened(Reading lines, ReadOptions options) {
        if (lines.dataset().entries().columns() != 1) {
            throw new InvalidInputException("several columns are called " + Names.quoted(title(options, 2))
                    + ", and the setting 'long' needs one");
        }
        NameColumn rows = NameColumn.of(keys(lines, title(options, 0)));
        NameColumn columns = NameColumn.of(keys(lines, title(options, 1)));
        EntriesBuilder entries = new EntriesBuilder(rows.names.size(), columns.names.size(), Axis.ROWS, false);
        double[] gaps = Vectors.of(columns.names.size(), j -> Double.NaN);
        rows.names.forEach(name -> entries.add(gaps));
        Set<Long> seen = new HashSet<>();
        lines.dataset().entries().forEachRow((value, line) -> {
            int row = rows.places[line];
            int column = columns.places[line];
            if (!seen.add((long) row * gaps.length + column)) {
                throw new InvalidInputException("there are several lines for " + Names.quoted(rows.names.get(row))
                        + " and " + Names.quoted(columns.names.get(column)) + "; keep one, or their mean");
            }
            entries.set(row, column, value[0]);
        });
        ScatteredValues limits = ScatteredValues.of(lines.dataset().limits().stream()
                .map(own ->
                        new ScatteredValues.Placed(rows.places[own.row()], columns.places[own.row()], own.value())));
        Map<String, List<String>> text = new LinkedHashMap<>();
        lines.textColumns()
                .forEach((name, values) -> rows.shared(values)
                        .ifPresent(own -> text.put(name, TextColumn.of(values).with(own))));
        text.remove(title(options, 0));
        long absent = (long) rows.names.size() * gaps.length - seen.size();
        Dataset dataset = new Dataset(entries.build(), rows.names, columns.names, false).withLimits(limits);
        List<String> details = lines.details().stream()
                .filter(detail -> !detail.endsWith("row names"))
                .toList();
        return new Reading(dataset, lines.format(), details, lines.warnings(), Collections.unmodifiableMap(text))
                .with("a line for each entry")
                .withWarningIf(
                        absent > 0, "Entries that have no line are missing, and not zero: " + absent + " of them.");
    }

    /** Adds a warning if two columns of names repeat, and yet tell all the lines apart. Repeated measures look the same. */
    static Reading noted(Reading table) {
        Dataset dataset = table.dataset();
        int lines = dataset.entries().rows();
        if (dataset.entries().columns() > MOST_NUMBERS || lines < FEWEST_LINES) {
            return table;
        }
        List<NameColumn> keys = Stream.concat(
                        Stream.of(dataset.rowNames()).filter(any -> dataset.hasRowNames()),
                        table.textColumns().values().stream())
                .limit(MOST_COLUMNS_COMPARED)
                .map(NameColumn::of)
                .filter(key -> key.names.size() > 2 && 2 * key.names.size() <= lines)
                .toList();
        boolean isLong = keys.stream()
                .anyMatch(one -> keys.stream()
                        .anyMatch(other -> IntStream.range(0, lines)
                                        .mapToLong(i -> (long) one.places[i] * lines + other.places[i])
                                        .distinct()
                                        .count()
                                == lines));
        return table.withWarningIf(
                isLong,
                "Each line has its own pair of repeated names, and was read as a row. If it is one entry of"
                        + " the matrix, name its columns as ROW,COLUMN,VALUE in the setting 'long'.");
    }

    private static List<String> keys(Reading lines, String title) {
        List<String> keys = lines.textColumns().get(title);
        if (keys == null) {
            throw new InvalidInputException(
                    "there is no column " + Names.quoted(title) + " for the setting 'long'; the others are "
                            + Names.listed(lines.textColumns().keySet()));
        }
        if (keys.contains("")) {
            throw new InvalidInputException("entry " + (keys.indexOf("") + 1) + " has no name under "
                    + Names.quoted(title) + "; give it one, or remove it");
        }
        return keys;
    }

    private static String title(ReadOptions options, int which) {
        List<String> three = options.longColumns();
        return three.stream().allMatch(name -> name.matches("\\d{1,6}"))
                ? Names.ofColumn(Integer.parseInt(three.get(which)) - 1)
                : three.get(which);
    }

    /** The different names in a column, and which of them each line has. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record NameColumn(List<String> names, int[] places) {
        static NameColumn of(List<String> column) {
            Map<String, Integer> found = new LinkedHashMap<>();
            int[] places = column.stream()
                    .mapToInt(name -> found.computeIfAbsent(name, unseen -> found.size()))
                    .toArray();
            return new NameColumn(List.copyOf(found.keySet()), places);
        }

        /** Another column's value for each name, unless some name has several. */
        Optional<List<String>> shared(List<String> column) {
            List<String> own = new ArrayList<>();
            for (int line = 0; line < places.length; line++) {
                if (places[line] == own.size()) {
                    own.add(column.get(line));
                } else if (!own.get(places[line]).equals(column.get(line))) {
                    return Optional.empty();
                }
            }
            return Optional.of(own);
        }
    }
}
