package org.oamp.io.table.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.oamp.common.InvalidInputException;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;

/** Works out what separates a text's fields, by trying each candidate on its first lines. */
final class Separators {
    /** In order of preference: a comma may well be part of a name or a number, and a tab hardly ever is. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', ',', '|');

    private static final Pattern NUMBERS_RUN_TOGETHER = Pattern.compile("[-+\\d.,eE]*\\d\\s+[-+.]*\\d[-+\\d.,eE\\s]*");
    private static final int ROWS = 60;

    /** How far to look for rows of numbers, past a long preamble. */
    private static final int MOST_ROWS = 500;

    private static final int FEWEST_WITNESSES = 3;
    private static final int FIELDS_PER_ROW = 40;
    private static final int CHARACTERS = 1 << 16;

    private Separators() {}

    @FunctionalInterface
    interface Splitter {
        Rows open(char separator) throws IOException;
    }

    /**
     * @param splits whether most rows have several fields
     * @param covered the share of the digits that lie in fields that are numbers
     * @param runTogether whether many rows have a field that is several numbers with spaces between
     */
    private record Splitting(char separator, boolean splits, double covered, boolean runTogether) {}

    /** For a table of numbers, the separator that makes the most of them. Spaces are the last resort. */
    static char forNumbers(Splitter text) throws IOException {
        Splitting best = new Splitting(',', false, -1, false);
        for (char candidate : CANDIDATES) {
            Splitting trial = attempt(text, candidate);
            best = trial.splits && trial.covered > best.covered ? trial : best;
        }
        if (best.covered > 0 && !best.runTogether) {
            return best.separator;
        }
        Splitting spaces = attempt(text, ' ');
        return spaces.splits && spaces.covered > best.covered ? ' ' : best.separator;
    }

    /** For a table of words, the first separator that splits it. */
    static char forWords(Splitter text) throws IOException {
        for (char candidate : CANDIDATES) {
            if (attempt(text, candidate).splits) {
                return candidate;
            }
        }
        return ' ';
    }

    static String describe(char separator) {
        return switch (separator) {
            case ',' -> "comma-separated text";
            case '\t' -> "tab-separated text";
            case ';' -> "semicolon-separated text";
            case ' ' -> "space-separated text";
            default -> "text separated by '" + separator + "'";
        };
    }

    private static Splitting attempt(Splitter text, char separator) throws IOException {
        List<Row> first = firstRows(text, separator);
        List<Row> numeric =
                first.stream().filter(Separators::isMostlyDigits).limit(ROWS).toList();
        List<Row> rows = numeric.size() >= FEWEST_WITNESSES ? numeric : first.subList(0, Math.min(first.size(), ROWS));
        // Titles come first, so the later half is the better witness.
        List<Row> later = rows.subList(rows.size() / 2, rows.size());
        if (2 * later.stream().filter(row -> row.size() > 1).count() < Math.max(1, later.size())) {
            return new Splitting(separator, false, 0, false);
        }
        long digits = 0;
        long covered = 0;
        int runTogether = 0;
        for (Row row : later) {
            List<String> fields =
                    row.filledFields().stream().limit(FIELDS_PER_ROW).toList();
            for (String field : fields) {
                long count = field.chars().filter(Character::isDigit).count();
                digits += count;
                covered += Numbers.couldBeNumber(field) ? count : 0;
            }
            runTogether += fields.stream().anyMatch(Separators::isRunTogether) ? 1 : 0;
        }
        return new Splitting(separator, true, (double) covered / Math.max(1, digits), 2 * runTogether > later.size());
    }

    private static boolean isMostlyDigits(Row row) {
        int balance = 0;
        for (int j = 0; j < Math.min(row.size(), FIELDS_PER_ROW); j++) {
            for (char c : row.field(j).toCharArray()) {
                balance += Character.isDigit(c) ? 1 : Character.isLetter(c) ? -1 : 0;
            }
        }
        return balance > 0;
    }

    private static boolean isRunTogether(String field) {
        return NUMBERS_RUN_TOGETHER
                        .matcher(field.substring(0, Math.min(field.length(), 200)))
                        .matches()
                && !Numbers.couldBeNumber(field);
    }

    private static List<Row> firstRows(Splitter text, char separator) throws IOException {
        List<Row> first = new ArrayList<>();
        try (Rows rows = text.open(separator)) {
            long characters = 0;
            for (Row row = rows.next(); row != null && first.size() < MOST_ROWS; row = rows.next()) {
                if (!row.isComment()) {
                    first.add(row);
                    characters += row.characters();
                }
                if (characters > CHARACTERS && first.size() > 3) {
                    break;
                }
            }
            return first;
        } catch (InvalidInputException e) {
            // Quotes that are out of place under this separator. If it is chosen all the same, reading reports them.
            return first;
        }
    }
}
