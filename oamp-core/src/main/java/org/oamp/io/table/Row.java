package org.oamp.io.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oamp.io.spi.Names;

/** The trimmed fields of one line. Fields past its end are blank. */
public final class Row {
    public enum Kind {
        TEXT,
        /** Starts with a #, but might be data: {@code #12,0.5,0.7}. */
        DOUBTFUL,
        COMMENT,
        /** From a workbook, where a row has no set length, and what is not quoted is a true number. */
        SHEET
    }

    private static final String IN_FIGURES = "<≤.,-+eEdD'’()−–/:．，－";

    private final long line;
    private final Kind kind;
    private final char[] text;
    private final int[] ends;
    private final @Nullable BitSet quoted;

    private Row(long line, Kind kind, char[] text, int[] ends, @Nullable BitSet quoted) {
        this.line = line;
        this.kind = kind;
        this.text = text;
        this.ends = ends;
        this.quoted = quoted;
    }

    public long line() {
        return line;
    }

    public int size() {
        return ends.length;
    }

    public boolean isComment() {
        return kind == Kind.COMMENT;
    }

    public boolean startsWith(char character) {
        return text.length > 0 && text[0] == character;
    }

    public String field(int index) {
        return isBlank(index) ? "" : new String(text, start(index), ends[index] - start(index));
    }

    /** The field's value, NaN if it is missing, or one of the marks in {@link Numbers}. */
    public double number(int index, Numbers numbers) {
        if (isBlank(index)) {
            return Double.NaN;
        }
        return numbers.parse(text, start(index), ends[index], kind == Kind.SHEET && !isQuoted(index));
    }

    public Kind kind() {
        return kind;
    }

    public Row as(long otherLine, Kind otherKind) {
        return new Row(otherLine, otherKind, text, ends, quoted);
    }

    /** The field as a name. Accents are composed, so that a name is the same whichever system saved it. */
    public String name(int index) {
        return SpreadsheetText.unguard(Normalizer.normalize(field(index), Normalizer.Form.NFC));
    }

    public List<String> filledFields() {
        return IntStream.range(0, size())
                .filter(i -> !isBlank(i))
                .mapToObj(this::field)
                .toList();
    }

    /** Whether the row has this many fields, apart from blank ones beyond them. */
    public boolean fits(int width) {
        return size() >= width ? characters() == ends[width - 1] : kind == Kind.SHEET;
    }

    public boolean isBlank(int index) {
        return index >= size() || start(index) == ends[index];
    }

    /** Whether a field looks like a number or a date in any style, by a glance at its characters. */
    public boolean isFigure(int index) {
        if (isBlank(index) || Character.isLetter(text[start(index)])) {
            return false;
        }
        boolean digit = false;
        for (int i = start(index); i < ends[index]; i++) {
            char c = text[i];
            if (Character.isDigit(c)) {
                digit = true;
            } else if (IN_FIGURES.indexOf(c) < 0 && !Character.isSpaceChar(c)) {
                return false;
            }
        }
        return digit;
    }

    /** The places of the fields that look like numbers. */
    public int[] figures() {
        return IntStream.range(0, size()).filter(this::isFigure).toArray();
    }

    public boolean isQuoted(int index) {
        return quoted != null && quoted.get(index);
    }

    public int characters() {
        return text.length;
    }

    /** Where the row is, in the words of the program that shows it. */
    public String place() {
        return (kind == Kind.SHEET ? "row " : "line ") + line;
    }

    public String place(int index) {
        return place() + ", column " + (index + 1);
    }

    /** The warning for rows that are not read, and where they lie. */
    public static String passedOver(List<Row> rows, String where) {
        Row first = rows.get(0);
        return "Passed over " + first.place() + (rows.size() > 1 ? " and " + (rows.size() - 1) + " more " : " ") + where
                + ", starting " + Names.quoted(String.join(" ", first.filledFields())) + ".";
    }

    private int start(int index) {
        return index == 0 ? 0 : ends[index - 1];
    }

    /** Gathers fields into rows, one row after another. */
    public static final class RowBuilder {
        private char[] text = new char[256];
        private int[] ends = new int[16];
        private @Nullable BitSet quoted;
        private int size;
        private int length;

        public void add(String field, boolean inQuotes) {
            add(field.toCharArray(), 0, field.length(), inQuotes);
        }

        public void add(char[] source, int from, int to, boolean inQuotes) {
            while (from < to && isPadding(source[from])) {
                from++;
            }
            while (from < to && isPadding(source[to - 1])) {
                to--;
            }
            if (length + to - from > text.length) {
                text = Arrays.copyOf(text, Math.max(2 * text.length, length + to - from));
            }
            if (size == ends.length) {
                ends = Arrays.copyOf(ends, 2 * size);
            }
            if (inQuotes) {
                quoted = quoted == null ? new BitSet() : quoted;
                quoted.set(size);
            }
            System.arraycopy(source, from, text, length, to - from);
            length += to - from;
            ends[size++] = length;
        }

        public Row build(long line, Kind kind) {
            Row row = new Row(line, kind, Arrays.copyOf(text, length), Arrays.copyOf(ends, size), quoted);
            quoted = null;
            size = 0;
            length = 0;
            return row;
        }

        /** Spaces of every kind, control characters, and the byte-order marks that joining files leaves. */
        private static boolean isPadding(char c) {
            return c <= ' ' || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\uFEFF'));
        }
    }
}
