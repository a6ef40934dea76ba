package org.oamp.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of results that print either as aligned text or as JSON objects. */
public final class Table {
    private final List<String> keys = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();
    private int decimals = 3;

    /** Columns whose headings are their keys. */
    public static Table of(String... keys) {
        Table table = new Table();
        Arrays.stream(keys).forEach(key -> table.with(key, key));
        return table;
    }

    /** Adds a column, with its key in JSON and its heading in text. */
    public Table with(String key, String heading) {
        keys.add(key);
        headings.add(heading);
        return this;
    }

    public Table withDecimals(int decimals) {
        this.decimals = decimals;
        return this;
    }

    public Table add(Object... cells) {
        rows.add(List.of(cells));
        return this;
    }

    /** A new table with these rows and then the other's. */
    public Table followedBy(Table other) {
        Table both = new Table().withDecimals(decimals);
        both.keys.addAll(keys);
        both.headings.addAll(headings);
        Stream.of(rows, other.rows).forEach(both.rows::addAll);
        return both;
    }

    public List<Map<String, Object>> data() {
        return rows.stream()
                .map(row -> Json.object(IntStream.range(0, keys.size())
                        .boxed()
                        .flatMap(i -> Stream.of(keys.get(i), row.get(i)))
                        .toArray()))
                .toList();
    }

    /** The headings, and then each row, as text. */
    public List<List<String>> cells() {
        int[] digits = IntStream.range(0, keys.size()).map(this::decimalsOf).toArray();
        return Stream.concat(
                        Stream.of(List.copyOf(headings)),
                        rows.stream()
                                .map(row -> IntStream.range(0, digits.length)
                                        .mapToObj(i -> format(row.get(i), digits[i]))
                                        .toList()))
                .toList();
    }

    public String text() {
        List<List<String>> lines = cells();
        int[] widths = IntStream.range(0, keys.size())
                .map(i -> 3
                        + lines.stream()
                                .mapToInt(line -> line.get(i).length())
                                .max()
                                .orElseThrow())
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int i = 0; i < widths.length; i++) {
                text.append(" ".repeat(widths[i] - line.get(i).length())).append(line.get(i));
            }
            text.append('\n');
        }
        return text.toString();
    }

    /** A column of small numbers gets up to twice the decimals, until its largest shows two digits. */
    private int decimalsOf(int column) {
        double largest = rows.stream()
                .mapToDouble(row ->
                        row.get(column) instanceof Double number && Double.isFinite(number) ? Math.abs(number) : 0)
                .max()
                .orElse(0);
        int needed = largest > 0 ? 1 - (int) Math.floor(Math.log10(largest)) : 0;
        return needed > 2 * decimals ? decimals : Math.max(decimals, needed);
    }

    private static String format(Object cell, int decimals) {
        if (cell instanceof Double number) {
            return Double.isFinite(number) ? String.format(Locale.ROOT, "%." + decimals + "f", number) : "-";
        }
        return cell.toString();
    }
}
