package org.oamp.io.table.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;

/** Tells titles and the header from the data. A row with numbers is never passed over in silence. */
final class HeaderSearch {
    private static final int MOST_ROWS_ABOVE = 5;

    private final Preview sample;
    private final List<Row> rows;
    private final List<String> warnings;
    private final List<Row> settings;
    private final int corner;

    /** The columns of numbers. */
    private final int[] numeric;

    /** The settings are rows above the sample that are already known not to belong to the table. */
    HeaderSearch(Preview sample, List<Row> settings, List<String> warnings) {
        this.settings = settings;
        this.sample = sample;
        this.warnings = warnings;
        rows = sample.rows.stream()
                .filter(row -> !row.isComment() && (row.kind() != Row.Kind.DOUBTFUL || row.fits(sample.width)))
                .toList();
        corner = sample.firstColumn(sample.typical);
        numeric = IntStream.range(0, sample.width)
                .filter(j -> !sample.isText(sample.typical, j) && !Preview.isBlank(sample.typical, j))
                .toArray();
    }

    /** Where spaces separate the fields, a title has any number of them. */
    Heading find(ReadOptions options, boolean titlesHaveFields) {
        if (options.header().isPresent()) {
            return options.header().get() ? stated() : absent();
        }
        List<Row> top = rows.stream().takeWhile(row -> !isMostlyNumbers(row)).toList();
        Optional<Row> worded = top.stream()
                .filter(this::isWordedHeader)
                .reduce((best, next) -> variety(next) > variety(best) ? next : best);
        if (worded.isPresent()) {
            return headedBy(worded.get());
        }
        List<Row> titles = rows.stream().takeWhile(this::isTitle).toList();
        if (titles.size() == rows.size()) {
            return absent();
        }
        Row first = rows.get(titles.size());
        if ((first.fits(sample.width) && below(first).proveHeader()) || isNumberedHeader(first)) {
            return headedBy(first);
        }
        Optional<Row> late = headerBelowNumbers(titles.size());
        if (late.isPresent()) {
            return headedBy(late.get());
        }
        if (!titles.isEmpty() && !titlesHaveFields) {
            checkNotAHeader(titles.get(titles.size() - 1));
        }
        noteTitles(titles);
        return new Heading(commentedNames(first), first.line());
    }

    private Heading absent() {
        noteTitles(List.of());
        return new Heading(List.of(), 0);
    }

    private Heading headedBy(Row header) {
        Subheaders levels = below(header);
        List<String> names = namesIn(header);
        noteTitles(rows.subList(0, levels.start(names)));
        return levels.heading(names, warnings);
    }

    private Subheaders below(Row header) {
        return new Subheaders(sample, rows, rows.indexOf(header), numeric);
    }

    /** A few labelled rows of numbers, such as each sample's dose, may stand above the header. */
    private Optional<Row> headerBelowNumbers(int from) {
        for (int i = from + 1; i <= from + MOST_ROWS_ABOVE && rows.size() - i - 1 > i - from; i++) {
            Row row = rows.get(i);
            if (rows.get(i - 1).isFigure(corner)) {
                break;
            }
            if (along(row).words() == numeric.length && variety(row) > 2) {
                return Optional.of(row);
            }
        }
        return Optional.empty();
    }

    private Heading stated() {
        Row header = rows.stream()
                .filter(row -> row.fits(sample.width) || row.size() == sample.width - 1)
                .findFirst()
                .orElseThrow();
        noteTitles(rows.subList(0, rows.indexOf(header)));
        return new Heading(namesIn(header), header.line() + 1);
    }

    private boolean isMostlyNumbers(Row row) {
        return row.fits(sample.width) && 2 * along(row).numbers() > numeric.length;
    }

    private boolean isWordedHeader(Row row) {
        boolean oneShort = isOneShort(row);
        if (!row.fits(sample.width) && !oneShort && !lacksOnlyBlankEnd(row)) {
            return false;
        }
        Progression fields = Progression.along(
                row,
                Arrays.stream(numeric)
                        .map(j -> oneShort ? j - 1 : j)
                        .filter(j -> j >= 0)
                        .toArray(),
                sample.numbers);
        return 2 * (fields.words() + fields.numbers()) >= fields.size()
                && (row.filledFields().size() > 1 || fields.size() == 1)
                && (fields.words() > fields.numbers()
                        || (fields.words() == fields.numbers() && fields.words() > 1 && fields.isWhole()));
    }

    /** R leaves the row names without a heading. */
    private boolean isOneShort(Row row) {
        if (row.fits(sample.width) || row.size() != sample.width - 1 || lacksOnlyBlankEnd(row)) {
            return false;
        }
        Progression below = down(0);
        return below.words() > 0
                || sample.typical.stream().allMatch(other -> other.isQuoted(0))
                || (below.isWhole() && below.isDistinct());
    }

    /** Some programs end each row of data with a separator. */
    private boolean lacksOnlyBlankEnd(Row row) {
        return row.size() == sample.width - 1 && Preview.isBlank(sample.typical, sample.width - 1);
    }

    private boolean isTitle(Row row) {
        Progression fields =
                Progression.along(row, IntStream.range(0, row.size()).toArray(), sample.numbers);
        if (row.fits(sample.width)) {
            // A lone word is a title that a spreadsheet has padded.
            return fields.words() == 1 && row.filledFields().size() == 1 && numeric.length > 1;
        }
        return row.number(0, sample.numbers) == Numbers.WORD
                && fields.numbers() <= 1
                && fields.numbers() <= fields.words();
    }

    private boolean isNumberedHeader(Row row) {
        if (sample.dataFrom(row.line() + 1).isEmpty()) {
            return false;
        }
        if (isOneShort(row)) {
            return down(0).words() > 0 || row.isQuoted(0);
        }
        return row.fits(sample.width) && new NumberedHeader(row, sample, numeric).isHeader(warnings);
    }

    /** A header of the wrong width means that the rows are being split wrongly. */
    private void checkNotAHeader(Row title) {
        if (title.filledFields().size() > 1) {
            throw new InvalidInputException(title.place() + " has " + title.size() + " fields, but the rows below have "
                    + sample.width + "; mend the header, or pass over it with --skip " + title.line());
        }
    }

    /** NumPy and many pipelines write the header as the last comment. */
    private List<String> commentedNames(Row first) {
        return sample.rows.stream()
                .takeWhile(row -> row.line() < first.line())
                .reduce((earlier, later) -> later)
                .filter(row -> row.isComment() && row.size() == sample.width && sample.width > 1 && isWordedHeader(row))
                .map(this::namesIn)
                .orElse(List.of());
    }

    private List<String> namesIn(Row header) {
        int shift = header.fits(sample.width) || lacksOnlyBlankEnd(header) ? 0 : 1;
        return IntStream.range(0, sample.width)
                .mapToObj(j -> j < shift ? "" : header.name(j - shift))
                .toList();
    }

    private void noteTitles(List<Row> titles) {
        List<Row> all = Stream.concat(settings.stream(), titles.stream()).toList();
        if (!all.isEmpty()) {
            warnings.add(Row.passedOver(all, "above the table"));
        }
    }

    private static long variety(Row row) {
        return row.filledFields().stream().distinct().count();
    }

    private Progression along(Row row) {
        return Progression.along(row, numeric, sample.numbers);
    }

    private Progression down(int column) {
        return Progression.down(sample.typical, column, sample.numbers);
    }
}
