package org.oamp.io.table.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;

/** The first rows of a table, and the shape that most of them share. */
final class Preview {
    final List<Row> rows;
    final Numbers numbers;
    final int width;

    /** The rows that are surely data: full width, with numbers, and neither a possible header nor a total. */
    final List<Row> typical;

    Preview(List<Row> rows, Numbers numbers) {
        this.rows = rows;
        this.numbers = numbers;
        List<Row> numeric =
                rows.stream().filter(row -> !row.isComment() && hasNumber(row)).toList();
        if (numeric.isEmpty()) {
            throw new InvalidInputException(
                    rows.stream().allMatch(Row::isComment)
                            ? "the table is empty"
                            : "no row of numbers was found; if the table has them, give --separator or --skip");
        }
        // A sheet's row ends at its last value, so a header may be the only one of full width.
        width = numeric.get(0).kind() == Row.Kind.SHEET
                ? rows.stream().mapToInt(Row::size).max().orElseThrow()
                : usualWidth(numeric);
        List<Row> full =
                withoutSummary(numeric.stream().filter(row -> row.fits(width)).toList());
        typical = full.size() > 1 ? full.subList(1, full.size()) : full;
    }

    /** The rows of full width from this line on, without statistics at their end. */
    List<Row> dataFrom(long line) {
        return withoutSummary(rows.stream()
                .filter(row -> row.line() >= line && !row.isComment() && row.fits(width))
                .toList());
    }

    /** The first column that is not blank throughout. */
    int firstColumn(List<Row> among) {
        return IntStream.range(0, width)
                .filter(j -> !isBlank(among, j))
                .findFirst()
                .orElse(0);
    }

    static boolean isBlank(List<Row> among, int column) {
        return among.stream().allMatch(row -> row.isBlank(column));
    }

    /** One word that recurs among numbers, such as {@code <LOD}, does not make a column text, however often it does. */
    boolean isText(List<Row> among, int column) {
        Progression series = Progression.down(among, column, numbers);
        return series.words() > series.numbers()
                && (series.numbers() == 0
                        || among.stream()
                                        .filter(row -> row.number(column, numbers) == Numbers.WORD)
                                        .map(row -> row.field(column))
                                        .distinct()
                                        .count()
                                > 1);
    }

    private boolean hasNumber(Row row) {
        return IntStream.range(0, row.size()).anyMatch(j -> row.number(j, numbers) > Numbers.WORD);
    }

    private static int usualWidth(List<Row> rows) {
        return rows.stream().collect(Collectors.groupingBy(Row::size, Collectors.counting())).entrySet().stream()
                .max(Comparator.comparing(Map.Entry<Integer, Long>::getValue).thenComparing(Map.Entry::getKey))
                .orElseThrow()
                .getKey();
    }

    private static List<Row> withoutSummary(List<Row> rows) {
        int end = rows.size();
        while (end > 2
                && Vocabulary.namesStatistic(rows.get(end - 1).filledFields().get(0))) {
            end--;
        }
        return rows.subList(0, end);
    }
}
