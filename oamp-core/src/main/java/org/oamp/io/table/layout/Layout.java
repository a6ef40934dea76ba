package org.oamp.io.table.layout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Names;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;
import org.oamp.io.table.layout.ColumnRoles.Role;

/** What each field of a table's rows must hold. */
final class Layout {
    final Heading heading;
    final List<Role> roles;

    /** The columns that are read as numbers. */
    final int[] numeric;

    /** The columns that are read as text. */
    final int[] textual;

    private final Numbers numbers;

    /** A row may stop short of a blank margin. */
    private final int leastWidth;

    /** A row of the table, with a value for each numeric column, a text for each textual one, and the limits that gaps lie below. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record ParsedRow(double[] values, List<String> texts, Map<Integer, Double> limits) {}

    Layout(Heading heading, List<Role> roles, Numbers numbers) {
        this.heading = heading;
        this.roles = roles;
        this.numbers = numbers;
        numeric = columnsWith(Role.DATA, Role.MARGIN);
        textual = columnsWith(Role.ROW_NAMES, Role.ASIDE);
        leastWidth = Arrays.stream(columnsWith(Role.DATA, Role.ROW_NAMES, Role.ASIDE))
                        .max()
                        .orElse(0)
                + 1;
        if (!roles.contains(Role.DATA)) {
            throw new InvalidInputException("no column of numbers was found; if the table has them, give --separator,"
                    + " --decimal or --row-names no");
        }
    }

    /** A row of full width that starts with a # is a comment only if the # stands before one of its numbers. */
    boolean isData(Row row) {
        if (row.line() < heading.firstLine() || row.isComment()) {
            return false;
        }
        if (row.kind() != Row.Kind.DOUBTFUL) {
            return true;
        }
        boolean startsWithText = textual.length > 0 && textual[0] == 0;
        return row.fits(roles.size())
                && (startsWithText || !Numbers.couldBeNumber(row.field(0).substring(1)));
    }

    ParsedRow parse(Row row) {
        if (!row.fits(roles.size()) && (row.size() < leastWidth || row.size() > roles.size())) {
            throw new InvalidInputException(row.place() + " has " + row.size()
                    + (row.size() == 1 ? " field" : " fields") + ", but the table has " + roles.size()
                    + "; mend or remove it, and write NA for a missing value");
        }
        double[] values = new double[numeric.length];
        Map<Integer, Double> limits = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            values[i] = row.number(numeric[i], numbers);
            if (Double.isInfinite(values[i])) {
                throw unusable(row, numeric[i], values[i]);
            }
            if (Double.isNaN(values[i]) && Double.isFinite(numbers.limit(row.field(numeric[i])))) {
                limits.put(i, numbers.limit(row.field(numeric[i])));
            }
        }
        return new ParsedRow(
                values,
                textual.length == 0
                        ? List.of()
                        : Arrays.stream(textual).mapToObj(row::name).toList(),
                Map.copyOf(limits));
    }

    private InvalidInputException unusable(Row row, int column, double value) {
        String field = row.field(column);
        String named = heading.name(column).isEmpty() ? "" : " (" + Names.quoted(heading.name(column)) + ")";
        String start = row.place(column) + named + ": " + Names.quoted(field);
        if (value != Numbers.WORD) {
            return new InvalidInputException(start + " is infinite; give it a number, or mark it as missing with NA");
        }
        if (Numbers.couldBeNumber(field)) {
            return new InvalidInputException(
                    start + " does not fit the decimal " + (numbers.style() == Numbers.Style.COMMA ? "comma" : "point")
                            + " that the table is read with; correct it, or give --decimal point or --decimal comma");
        }
        boolean couldBeHeader = !heading.isPresent() && row.line() == heading.firstLine();
        return new InvalidInputException(start + " is not a number; correct it, list it in --missing, or "
                + (couldBeHeader
                        ? "give --header yes"
                        : "leave the column out with --ignore-columns " + (column + 1)
                                + (named.isEmpty() ? "" : ", or choose the data with --columns PATTERN")));
    }

    private int[] columnsWith(Role... wanted) {
        List<Role> among = List.of(wanted);
        return IntStream.range(0, roles.size())
                .filter(j -> among.contains(roles.get(j)))
                .toArray();
    }
}
