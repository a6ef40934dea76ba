package org.oamp.io.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.io.table.layout.Vocabulary;

/**
 * A table that is kept as text, such as a sample sheet. It may have no numbers to tell its layout by, but its lines are looked
 * up by name, so titles and notes can stay among them.
 *
 * @param header as wide as the table. It is the first line of data, if the file has no header
 * @param types what a line below the header declares of each column, or nothing
 * @param lines all the others, with a comment's # put back since a name may start so
 */
public record TextTable(List<String> header, List<String> types, List<List<String>> lines, boolean commaLocale) {
    /** No preamble is longer than this. */
    private static final int MOST_ROWS_ABOVE = 50;

    public static TextTable read(Rows table, boolean commaLocale) throws IOException {
        try (table) {
            List<Row> rows = new ArrayList<>();
            for (Row row = table.next(); row != null; row = table.next()) {
                rows.add(row);
            }
            return of(rows, commaLocale);
        }
    }

    private static TextTable of(List<Row> rows, boolean commaLocale) {
        List<Row> body =
                rows.stream().filter(row -> !row.isComment() && extent(row) > 1).toList();
        if (body.isEmpty()) {
            throw new InvalidInputException("each line needs a row's name, and then what is known of the row");
        }
        int width = usual(body, TextTable::extent);
        int filled = usual(body, row -> row.filledFields().size());
        Row first = body.stream()
                .filter(row -> extent(row) >= width && row.filledFields().size() >= filled - 1)
                .findFirst()
                .orElse(body.get(0));
        Row header = rows.stream()
                .limit(MOST_ROWS_ABOVE)
                .filter(row ->
                        extent(row) >= width && row.figures().length == 0 && Vocabulary.headsRowNames(row.field(0)))
                .filter(row -> !row.isComment() || row.line() < first.line())
                .min(Comparator.comparing(Row::isComment))
                .filter(row -> row.line() <= first.line() || !Vocabulary.headsRowNames(first.field(0)))
                .orElseGet(() -> headerAbove(rows, first, body, width));
        List<String> names = new ArrayList<>(fields(header));
        // R leaves the rows' names without a heading. If they have one, the lines were split in too many places.
        boolean isSplit =
                header.field(0).matches("(?i)(sample)?[ ._]?(id|name)?") && !first.isFigure(0) && first.isFigure(1);
        names.addAll(0, Collections.nCopies(extent(header) < width && !isSplit ? 1 : 0, ""));
        int below = rows.indexOf(header) + 1;
        Optional<Row> types = rows.stream()
                .skip(below)
                .limit(1)
                .filter(row -> declaresTypes(row, header))
                .findAny();
        List<List<String>> lines = new ArrayList<>();
        for (Row row : rows) {
            if (!row.equals(header) && !types.equals(Optional.of(row)) && row.size() > 0) {
                List<String> line = new ArrayList<>(fields(row));
                line.set(0, (row.isComment() ? "#" : "") + line.get(0));
                lines.add(line);
            }
        }
        return new TextTable(names, types.map(TextTable::fields).orElse(List.of()), lines, commaLocale);
    }

    /** Above a first full row that looks like data, a comment or a row that is one field short. */
    private static Row headerAbove(List<Row> rows, Row first, List<Row> body, int width) {
        Row above = rows.get(Math.max(0, rows.indexOf(first) - 1));
        boolean isData = first.figures().length > 0
                || body.stream()
                                .filter(row -> row.field(width - 1).equals(first.field(width - 1)))
                                .count()
                        > 1;
        return isData && (above.isComment() ? extent(above) >= width : above.size() == width - 1) ? above : first;
    }

    private static boolean declaresTypes(Row row, Row header) {
        return row.field(0).matches("#?q2:types")
                || (header.field(0).matches("ID(_1)?")
                        && String.join(" ", row.filledFields()).matches("0( 0){0,2}( [DCPB])+"));
    }

    private static int extent(Row row) {
        return IntStream.range(0, row.size()).filter(j -> !row.isBlank(j)).max().orElse(-1) + 1;
    }

    private static List<String> fields(Row row) {
        return IntStream.range(0, row.size()).mapToObj(row::name).toList();
    }

    /** The commonest size, or the larger of two that are as common. */
    private static int usual(List<Row> rows, ToIntFunction<Row> size) {
        Map<Integer, Long> counts =
                rows.stream().collect(Collectors.groupingBy(size::applyAsInt, Collectors.counting()));
        return Collections.max(
                counts.keySet(),
                Comparator.<Integer, Long>comparing(counts::get).thenComparing(own -> own));
    }
}
