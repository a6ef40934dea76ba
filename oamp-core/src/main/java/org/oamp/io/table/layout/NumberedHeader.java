package org.oamp.io.table.layout;

import java.util.Arrays;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;

/** Decides whether a first row that holds numbers is nonetheless a header: years, wavelengths, or pandas' 0, 1, 2. */
final class NumberedHeader {
    /** This many numbers fall in order by chance once in 20,000 times. */
    private static final int SURELY_ORDERED = 8;

    private final Row row;
    private final List<Row> below;
    private final int corner;
    private final int[] columns;
    private final Progression labels;
    private final Progression firstColumn;
    private final List<Progression> others;
    private final boolean wordOverNumbers;

    /** The columns are those that hold numbers further down. */
    NumberedHeader(Row row, Preview sample, int[] numeric) {
        Numbers numbers = sample.numbers;
        this.row = row;
        below = sample.dataFrom(row.line() + 1);
        corner = sample.firstColumn(below);
        columns = Arrays.stream(numeric)
                .dropWhile(j -> row.isBlank(corner) && row.isBlank(j))
                .toArray();
        Progression fields = Progression.along(row, columns, numbers);
        labels = fields.withoutWords();
        wordOverNumbers = fields.words() > 0;
        firstColumn = Progression.down(below, corner, numbers);
        others = below.stream()
                .map(other -> Progression.along(other, columns, numbers))
                .toList();
    }

    /** @throws InvalidInputException if it could be either */
    boolean isHeader(List<String> warnings) {
        if (cornerMarksHeader() || isQuotedAlone()) {
            return true;
        }
        if (isSpacedAlone()) {
            warnings.add("The numbers in " + row.place()
                    + " run in even steps, and were taken as the columns' names. If they are data, give --header no.");
            return true;
        }
        boolean ordered = labels.size() >= SURELY_ORDERED
                && labels.isMonotonic()
                && others.stream().noneMatch(Progression::isMonotonic);
        if (ordered && (wordOverNumbers || row.isBlank(corner))) {
            return true;
        }
        if (ordered
                || (row.isBlank(corner) && labels.isDistinct() && firstColumn.isWhole() && firstColumn.isDistinct())) {
            throw new InvalidInputException(row.place()
                    + " could be data, or numbers that name the columns; say which with --header yes or --header no");
        }
        return false;
    }

    private boolean cornerMarksHeader() {
        if (row.isBlank(corner)) {
            return firstColumn.words() > 0
                    || (firstColumn.countsFromStart() && (below.size() > 2 || labels.countsFromStart()));
        }
        return (Vocabulary.headsRowNames(row.field(corner)) && (labels.isDistinct() || labels.numbers() == 0))
                || (Vocabulary.namesAxis(row.field(corner)) && labels.size() > 2 && labels.isMonotonic());
    }

    private boolean isQuotedAlone() {
        return columns.length > 0
                && Arrays.stream(columns)
                        .allMatch(j -> row.isQuoted(j) && Double.isFinite(row.number(j, Numbers.PLAIN)))
                && below.stream().noneMatch(other -> other.isQuoted(columns[columns.length - 1]));
    }

    private boolean isSpacedAlone() {
        boolean telling = labels.size() >= Progression.SURELY_SPACED
                || (labels.size() > 2 && labels.isWhole() && others.stream().noneMatch(Progression::isWhole));
        return telling && labels.isEvenlySpaced() && others.stream().noneMatch(Progression::isEvenlySpaced);
    }
}
