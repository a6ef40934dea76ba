package org.oamp.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Names;

/** Decides which of a table's columns are data, so that a column of sample numbers never becomes a component. */
final class ColumnRoles {
    enum Role {
        DATA,
        ROW_NAMES,
        /** Text or codes beside the data. */
        ASIDE,
        /** Blank and unnamed so far, and dropped if it stays so. */
        MARGIN
    }

    /** This many numbers fall in order by chance once in two million times. */
    private static final int SURELY_ORDERED = 10;

    private static final int COLUMNS_PROBED = 20;

    private final Preview sample;
    private final Heading heading;
    private final ReadOptions options;
    private final List<Row> rows;
    private final List<String> warnings;
    private final int first;

    ColumnRoles(Preview sample, Heading heading, ReadOptions options, List<String> warnings) {
        this.sample = sample;
        this.heading = heading;
        this.options = options;
        this.warnings = warnings;
        rows = sample.dataFrom(heading.firstLine());
        first = IntStream.range(0, sample.width)
                .filter(j -> !isEmpty(j))
                .findFirst()
                .orElse(0);
    }

    List<Role> decide() {
        Set<Integer> ignored = ignoredColumns();
        int last =
                IntStream.range(0, sample.width).filter(j -> !isEmpty(j)).max().orElse(0);
        List<Role> roles = new ArrayList<>();
        List<String> text = new ArrayList<>();
        List<String> codes = new ArrayList<>();
        for (int j = 0; j < sample.width; j++) {
            if (ignored.contains(j)) {
                roles.add(Role.ASIDE);
            } else if (isEmpty(j) && (heading.isPresent() || j < first || j > last)) {
                roles.add(Role.MARGIN);
            } else if (j == first && options.rowNames().orElseGet(this::firstNamesRows)) {
                roles.add(Role.ROW_NAMES);
            } else if (sample.isText(rows, j)) {
                roles.add(Role.ASIDE);
                text.add(heading.title(j));
            } else if (options.rowNames().isEmpty() && holdsCodes(j)) {
                roles.add(Role.ASIDE);
                codes.add(heading.title(j));
            } else {
                roles.add(Role.DATA);
            }
        }
        if (!text.isEmpty()) {
            warnings.add("These columns hold text, and were set aside: " + Names.listed(text) + ".");
        }
        if (!codes.isEmpty()) {
            warnings.add("These columns seem to hold serial numbers or codes, and were set aside: "
                    + Names.listed(codes) + ". To keep them as data, give --row-names "
                    + (roles.contains(Role.ROW_NAMES) ? "yes." : "no."));
        }
        return roles;
    }

    private boolean firstNamesRows() {
        Progression values = down(first);
        String name = heading.name(first);
        if (sample.isText(rows, first) || (heading.isPresent() && name.isEmpty())) {
            return true;
        }
        if (sample.width == 1 || values.numbers() == 0) {
            return false;
        }
        if (Vocabulary.headsRowNames(name) && (values.isWhole() || values.isMonotonic())) {
            return true;
        }
        if (isQuotedAlone()
                || standsOut(values, Progression::isSerial)
                || standsOut(values, Progression::isEvenlySpaced)) {
            warnings.add("The numbers in " + Names.quoted(heading.title(first))
                    + " look like labels, and were taken as the rows' names. If they are data, give --row-names no.");
            return true;
        }
        if (values.size() >= SURELY_ORDERED && values.isWhole() && standsOut(values, Progression::isMonotonic)) {
            throw new InvalidInputException(
                    Names.quoted(heading.title(first)) + " holds whole numbers in order, which could"
                            + " be data or the rows' names; say which with --row-names yes or --row-names no");
        }
        return false;
    }

    private boolean isQuotedAlone() {
        return down(first).isWhole()
                && rows.stream()
                        .allMatch(row -> row.isQuoted(first)
                                && Double.isFinite(row.number(first, Numbers.PLAIN))
                                && !row.isQuoted(sample.width - 1));
    }

    private boolean holdsCodes(int column) {
        Progression values = down(column);
        if (values.numbers() == 0 || !values.isWhole()) {
            return false;
        }
        return Vocabulary.headsCodes(heading.name(column))
                || (sample.width > 1 && standsOut(values, Progression::isSerial));
    }

    private Set<Integer> ignoredColumns() {
        List<String> names =
                IntStream.range(0, sample.width).mapToObj(heading::name).toList();
        return options.ignoredColumns().stream()
                .map(wanted -> Names.find(wanted, names)
                        .orElseThrow(() -> new InvalidInputException("there is no column " + Names.quoted(wanted)
                                + " to ignore; give a name from the header, or a number from 1 to " + sample.width)))
                .collect(Collectors.toSet());
    }

    private boolean isEmpty(int column) {
        return heading.name(column).isEmpty() && Preview.isBlank(rows, column);
    }

    /** Whether a column follows a pattern that most others do not. If they do, it is a trait of the data. */
    private boolean standsOut(Progression values, Predicate<Progression> pattern) {
        int probed = Math.min(sample.width, COLUMNS_PROBED);
        return values.size() >= Progression.SURELY_SPACED
                && pattern.test(values)
                && IntStream.range(0, probed)
                                .mapToObj(this::down)
                                .filter(pattern)
                                .count()
                        <= Math.max(1, probed / 2);
    }

    private Progression down(int column) {
        return Progression.down(rows, column, sample.numbers);
    }
}
