package org.oamp.io.table.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Names;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;
import org.oamp.numerics.linalg.Subset;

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
    private final Set<Integer> annotation;
    private final int declared;

    /** The file itself says that this many columns after the first are annotation. */
    ColumnRoles(Preview sample, Heading heading, int declared, ReadOptions options, List<String> warnings) {
        this.declared = declared;
        this.sample = sample;
        this.heading = heading;
        this.options = options;
        this.warnings = warnings;
        rows = sample.dataFrom(heading.firstLine());
        first = IntStream.range(0, sample.width)
                .filter(j -> !isEmpty(j))
                .findFirst()
                .orElse(0);
        annotation = heading.isPresent() ? Annotation.columnsIn(heading.names()) : Annotation.columnsOfBed(rows);
    }

    List<Role> decide() {
        boolean chosen = !options.columns().isEmpty();
        boolean guessing = options.rowNames().isEmpty() && !chosen;
        Subset wanted = Names.matching(
                options.columns(),
                IntStream.range(0, sample.width).mapToObj(heading::title).toList());
        Set<Integer> ignored = Names.ignored(
                options.ignoredColumns(),
                IntStream.range(0, sample.width).mapToObj(heading::name).toList());
        int last =
                IntStream.range(0, sample.width).filter(j -> !isEmpty(j)).max().orElse(0);
        List<Role> roles = new ArrayList<>();
        List<String> text = new ArrayList<>();
        List<String> codes = new ArrayList<>();
        List<String> described = new ArrayList<>();
        int naming = ignored.contains(first) ? -1 : namingColumn();
        for (int j = 0; j < sample.width; j++) {
            if (ignored.contains(j)) {
                roles.add(Role.ASIDE);
            } else if (isEmpty(j) && (heading.isPresent() || j < first || j > last)) {
                roles.add(Role.MARGIN);
            } else if (j == naming) {
                roles.add(Role.ROW_NAMES);
            } else if (wanted.indexOf(j) < 0) {
                roles.add(Role.ASIDE);
            } else if (sample.isText(rows, j)) {
                roles.add(Role.ASIDE);
                text.add(heading.title(j));
            } else if ((j > 0 && j <= declared) || (guessing && describesRows(j))) {
                roles.add(Role.ASIDE);
                described.add(heading.title(j));
            } else if (guessing && holdsCodes(j)) {
                roles.add(Role.ASIDE);
                codes.add(heading.title(j));
            } else {
                roles.add(Role.DATA);
            }
        }
        List<String> totals = guessing ? setTotalsAside(roles) : List.of();
        String undo = " To keep them as data, give --row-names " + (roles.contains(Role.ROW_NAMES) ? "yes." : "no.");
        note("hold text", text, "");
        note("describe the rows", described, declared > 0 ? "" : undo);
        note("seem to hold serial numbers or codes", codes, undo);
        note("hold totals or means of the others", totals, undo);
        if (!chosen) {
            noteDoubts(roles, guessing);
        }
        return roles;
    }

    /** The column of the rows' names, or -1. */
    private int namingColumn() {
        if (options.rowNames().isPresent()) {
            return options.rowNames().get() ? first : -1;
        }
        if (annotation.contains(first) && Annotation.isShared(heading.name(first))) {
            return IntStream.range(first, Math.min(sample.width, COLUMNS_PROBED))
                    .filter(j -> Annotation.namesEachRow(heading.name(j)))
                    .findFirst()
                    .orElse(-1);
        }
        return declared > 0 || firstNamesRows() ? first : -1;
    }

    private boolean describesRows(int column) {
        // Under an empty corner stand the levels of the rows' names, such as the two positions on a map.
        boolean isCorner = heading.isPresent()
                && IntStream.rangeClosed(0, column)
                        .allMatch(j -> heading.name(j).isEmpty());
        return isCorner || annotation.contains(column) || Vocabulary.namesTally(heading.name(column));
    }

    private List<String> setTotalsAside(List<Role> roles) {
        List<Integer> data = dataIn(roles);
        List<Integer> named = Stream.concat(
                        data.stream().limit(1), data.stream().skip(Math.max(1, data.size() - 2)))
                .filter(j -> Vocabulary.namesStatistic(heading.name(j)))
                .toList();
        List<String> totals = new ArrayList<>();
        for (int column : named) {
            List<double[]> others = data.stream()
                    .filter(j -> !named.contains(j))
                    .map(j -> down(j).toArray())
                    .toList();
            if (Totals.sumsUp(down(column).toArray(), others)) {
                roles.set(column, Role.ASIDE);
                totals.add(heading.title(column));
            }
        }
        return totals;
    }

    private void note(String trait, List<String> titles, String remedy) {
        if (!titles.isEmpty()) {
            warnings.add("These columns " + trait + ", and were set aside: " + Names.listed(titles) + "." + remedy);
        }
    }

    private void noteDoubts(List<Role> roles, boolean guessing) {
        List<Integer> data = dataIn(roles);
        List<Integer> doubtful = guessing
                ? OddColumns.among(data, heading, this::down)
                : data.stream().filter(annotation::contains).toList();
        if (!doubtful.isEmpty()) {
            // The flag splits at commas, and a shell at much else.
            String flag = doubtful.stream()
                    .map(j -> heading.name(j).matches("[\\w.]+") ? heading.name(j) : Integer.toString(j + 1))
                    .collect(Collectors.joining(","));
            warnings.add("These columns were read as data, but may only describe the rows: "
                    + Names.listed(doubtful.stream().map(heading::title).toList())
                    + ". To set them aside, give --ignore-columns " + flag + ".");
        }
    }

    private static List<Integer> dataIn(List<Role> roles) {
        return IntStream.range(0, roles.size())
                .filter(j -> roles.get(j) == Role.DATA)
                .boxed()
                .toList();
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
