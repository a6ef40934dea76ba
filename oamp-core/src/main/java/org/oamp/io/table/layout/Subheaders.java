package org.oamp.io.table.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.oamp.io.spi.Names;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;

/** The rows below a header that say more about the columns: units, groups, further levels of names, a second axis. */
final class Subheaders {
    private static final int MOST_LEVELS = 5;
    private static final int MOST_AXES = 3;

    /** A row of this many numbers is seldom in order by chance, even among smooth spectra. */
    private static final int LONG_AXIS = 12;

    /** Under a header of words, a short row such as 1, 2, 3, 4, 5 may well be data. */
    private static final int AXIS_UNDER_WORDS = 8;

    private static final int ROWS_COMPARED = 50;

    private final Preview sample;
    private final List<Row> rows;
    private final int header;
    private final int corner;
    private final int[] numeric;

    /** The columns of numbers, without one that may hold the rows' names. */
    private final int[] inner;

    /** The row in which pandas names the index, or -1. */
    private final int indexRow;

    /** The header is the row with this index. */
    Subheaders(Preview sample, List<Row> rows, int header, int[] numeric) {
        this.sample = sample;
        this.rows = rows;
        this.header = header;
        this.numeric = numeric;
        corner = sample.firstColumn(sample.typical);
        inner = Arrays.stream(numeric).filter(j -> j != corner).toArray();
        indexRow = IntStream.range(header + 1, Math.min(rows.size() - 1, header + 1 + MOST_LEVELS))
                .filter(this::namesTheIndex)
                .findFirst()
                .orElse(-1);
    }

    /** Whether the rows below show the first to be a header, although it has numbers or blanks. */
    boolean proveHeader() {
        return indexRow >= 0
                || (along(header).numbers() == 0 && along(header).words() > 0 && end() > header + 1)
                || (header + 2 < rows.size() && isAxis(header) && isAxis(header + 1));
    }

    /** The heading with these names, or with all the levels joined if the names need them to differ. */
    Heading heading(List<String> names, List<String> warnings) {
        int end = end();
        List<Row> below = rows.subList(header + 1, end);
        Optional<List<String>> joined = joined(names);
        if (joined.isPresent()) {
            int example = Arrays.stream(inner)
                    .filter(j -> !rows.get(header).isBlank(j))
                    .findFirst()
                    .orElse(inner[0]);
            warnings.add("The header runs from " + rows.get(top()).place() + " to "
                    + rows.get(end - 1).place()
                    + ", and its levels were joined into names such as "
                    + Names.quoted(joined.get().get(example))
                    + ". If only one row is the header, give --header yes.");
        } else if (!below.isEmpty()) {
            warnings.add(Row.passedOver(below, "below the header")
                    + " Such rows hold units or labels; if these are data, give --header yes.");
        }
        if (end < rows.size() && ((mayDescribe(end) && breaksTheSeries(end)) || isNamedApart(end))) {
            warnings.add(
                    "The row " + Names.quoted(label(end)) + " was read as data. If it describes the columns, remove it,"
                            + " or give --skip " + rows.get(end).line() + " --header no.");
        }
        List<String> full = new ArrayList<>(joined.orElse(names));
        for (int j = 0; indexRow >= 0 && !rows.get(indexRow).isBlank(j); j++) {
            full.set(j, rows.get(indexRow).name(j));
        }
        return new Heading(List.copyOf(full), rows.get(end - 1).line() + 1);
    }

    /** The index of the first row that goes into the names. */
    int start(List<String> names) {
        return joined(names).isPresent() ? top() : header;
    }

    private int end() {
        int end = Math.max(header, indexRow) + 1;
        while (indexRow < 0 && end < rows.size() && describes(end)) {
            end++;
        }
        return end;
    }

    private boolean describes(int i) {
        if (isWords(i)) {
            return true;
        }
        if (!rows.get(i).fits(sample.width) || along(i).numbers() == 0 || i + 2 >= rows.size()) {
            return false;
        }
        boolean levelled = along(header).numbers() == 0 && repeats(header);
        boolean wholeAlone = along(i).isWhole() && isAlone(i, Progression::isWhole);
        boolean wordOverNumbers =
                !sample.isText(sample.typical, corner) && rows.get(i).number(corner, sample.numbers) == Numbers.WORD;
        return isAxis(i)
                || (wholeAlone && isNamedApart(i))
                || (Vocabulary.labelsColumns(label(i)) && along(i).isWhole())
                || (levelled
                        && (lacksName(i)
                                || wordOverNumbers
                                || (cyclesUnderHeader(i) && (wholeAlone || inner.length > 5))))
                || (mayDescribe(i) && (levelled || (breaksTheSeries(i) && (i > header + 1 || isWords(i + 1)))));
    }

    private boolean mayDescribe(int i) {
        return Vocabulary.namesDesign(label(i)) || Vocabulary.namesCovariate(label(i));
    }

    /** Whether the later rows have names such as those of probes and genes, and not of other traits. */
    private boolean breaksTheSeries(int i) {
        List<Row> later = later(i);
        return 2
                        * later.stream()
                                .filter(row -> row.field(corner).matches(".*\\d.*|[A-Z-]+"))
                                .count()
                > later.size();
    }

    /** A caption such as "Transform:" above plain names, or a word above dates. The next two rows may be such, too. */
    private boolean isNamedApart(int i) {
        int column = IntStream.range(0, sample.width)
                .filter(j -> rows.get(i).number(j, sample.numbers) == Numbers.WORD)
                .findFirst()
                .orElse(corner);
        String label = rows.get(i).field(column);
        List<String> names = later(i).stream()
                .skip(MOST_AXES - 1)
                .map(row -> row.field(column))
                .filter(name -> !Vocabulary.namesStatistic(name))
                .toList();
        return label.matches("\\D+")
                && !Vocabulary.namesStatistic(label)
                && !names.isEmpty()
                && (names.stream().allMatch(Vocabulary::holdsDate)
                        || (label.endsWith(":") && names.stream().noneMatch(name -> name.endsWith(":"))));
    }

    private boolean isWords(int i) {
        Row row = rows.get(i);
        Progression fields = Progression.along(row, numeric, sample.numbers);
        if (fields.numbers() > 0) {
            return false;
        }
        if (row.size() == 1 && !row.fits(sample.width)) {
            return row.number(0, sample.numbers) == Numbers.WORD && label(i).contains(" ");
        }
        if (!sample.isText(sample.typical, corner) || Vocabulary.namesUnits(label(i))) {
            return fields.words() > 0 && (i == header + 1 || row.fits(sample.width));
        }
        // A named row of <LOD is a sample, and must be refused.
        List<String> words = fieldsOf(row).stream()
                .filter(word -> word.matches("[^<>#].*"))
                .distinct()
                .toList();
        return fields.words() > 0 && (words.size() > 1 || mayDescribe(i) || Vocabulary.labelsColumns(label(i)));
    }

    /** A row of a name and blanks could also be a sample with no values, so the name or the header must give it away. */
    private boolean namesTheIndex(int i) {
        Row row = rows.get(i);
        int filled = row.filledFields().size();
        if (!row.fits(sample.width)
                || inner.length < 2
                || filled > inner[inner.length / 2]
                || IntStream.range(0, filled).anyMatch(j -> row.number(j, sample.numbers) != Numbers.WORD)) {
            return false;
        }
        boolean levelled = i > header + 1 && repeats(header);
        boolean headsNames = Vocabulary.headsRowNames(label(i)) && !label(i).matches(".*\\d.*");
        return headsNames
                ? levelled || i <= header + 2
                : levelled
                        && along(header).numbers() == 0
                        && (repeats(i - 1) || along(i - 1).numbers() == 0);
    }

    private boolean isAxis(int i) {
        Progression axis = along(i);
        if (axis.size() < 3 || !axis.isMonotonic()) {
            return false;
        }
        boolean underWords = along(header).numbers() == 0;
        return Vocabulary.namesAxis(label(i))
                || (lacksName(i) && (!underWords || axis.isSteady()))
                || (axis.size() >= (underWords ? AXIS_UNDER_WORDS : Progression.SURELY_SPACED - 1)
                        && axis.isSteady()
                        && isAlone(i, Progression::isSteady))
                || (axis.size() >= LONG_AXIS
                        && !underWords
                        && !sample.isText(sample.typical, corner)
                        && isAlone(i, Progression::isMonotonic));
    }

    /** Whether none of the data follows the pattern. The next rows may be further axes or levels. */
    private boolean isAlone(int i, Predicate<Progression> pattern) {
        List<Boolean> follows = later(i).stream()
                .map(row -> pattern.test(Progression.along(row, inner, sample.numbers)))
                .toList();
        int first = follows.indexOf(false);
        return first >= 0 && first < MOST_AXES && follows.lastIndexOf(true) < first && follows.size() - first > 1;
    }

    /** Whether every group of the header has the same few different values below it, as 1, 3, 7, 1, 3, 7. */
    private boolean cyclesUnderHeader(int i) {
        List<String> groups = spread(rows.get(header));
        List<String> values = fieldsOf(rows.get(i));
        int period = groups.lastIndexOf(groups.get(0)) + 1;
        return period > 1
                && period < values.size()
                && values.size() % period == 0
                && new HashSet<>(values).size() == period
                && IntStream.range(period, values.size())
                        .allMatch(j -> values.get(j).equals(values.get(j - period)));
    }

    private boolean lacksName(int i) {
        return label(i).isEmpty()
                && (sample.isText(sample.typical, corner) || rows.get(header).isBlank(corner))
                && later(i).stream().skip(MOST_AXES - 1).noneMatch(row -> row.isBlank(corner));
    }

    /** The first of the full rows that run down to the header. */
    private int top() {
        int top = header;
        while (top > 0
                && rows.get(top - 1).fits(sample.width)
                && along(top - 1).words() + along(top - 1).numbers() > 1) {
            top--;
        }
        return top;
    }

    private Optional<List<String>> joined(List<String> names) {
        int top = top();
        int end = areDistinct(names) ? top : end();
        List<String> joined = new ArrayList<>(names);
        for (int i = top; i < end; i++) {
            List<String> level = spread(rows.get(i));
            for (int k = 0; k < inner.length; k++) {
                joined.set(inner[k], i == top ? level.get(k) : joined.get(inner[k]) + "_" + level.get(k));
            }
            if (i >= header && i > top && areDistinct(joined)) {
                return Optional.of(joined);
            }
        }
        return Optional.empty();
    }

    /** A merged cell holds its text only in its first column. */
    private List<String> spread(Row row) {
        List<String> level = new ArrayList<>();
        for (int column : inner) {
            level.add(row.isBlank(column) && !level.isEmpty() ? level.get(level.size() - 1) : row.name(column));
        }
        return level;
    }

    private boolean areDistinct(List<String> names) {
        return Arrays.stream(inner).mapToObj(names::get).distinct().count() == inner.length;
    }

    private boolean repeats(int i) {
        return new HashSet<>(spread(rows.get(i))).size() < inner.length;
    }

    private List<Row> later(int i) {
        return rows.subList(i + 1, Math.min(rows.size(), i + 1 + ROWS_COMPARED));
    }

    private List<String> fieldsOf(Row row) {
        return Arrays.stream(inner).mapToObj(row::field).toList();
    }

    private String label(int i) {
        return rows.get(i).field(corner);
    }

    private Progression along(int i) {
        return Progression.along(rows.get(i), inner, sample.numbers);
    }
}
