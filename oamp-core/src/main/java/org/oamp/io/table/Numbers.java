package org.oamp.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns fields into numbers, in one style. The result is NaN for a missing value, and infinite for what cannot be used. */
public final class Numbers {
    /** The result for a field that is not a number. Infinities of either sign give the positive one. */
    public static final double WORD = Double.NEGATIVE_INFINITY;

    /** A decimal point, and no commas. */
    public static final Numbers PLAIN = new Numbers(Style.PLAIN, List.of());

    private static final Set<String> MISSING = Set.of(
            "na",
            "n/a",
            "n.a.",
            "nan",
            "-nan",
            "+nan",
            "-nan(ind)",
            "#n/a",
            "#na",
            "#nv",
            "<na>",
            "null",
            "none",
            "missing",
            "\\n",
            ".",
            "?");
    private static final Pattern INFINITE = Pattern.compile("[+-]?(inf|infinity|∞)");
    private static final Pattern ACCOUNTING_MINUS = Pattern.compile("\\(([\\d.,].*)\\)|([\\d.,].*)-");

    /** Fortran writes D for a double's exponent, and no letter at all before one of three digits. */
    private static final Pattern FORTRAN =
            Pattern.compile("(.*[.,]\\d*)(?:d([+-]?\\d+)|([+-]\\d{3}))|(.*\\d)d([+-]\\d+)");

    /** Anything longer is not worth matching against patterns. */
    private static final int LONGEST_DRESSED = 100;

    public enum Style {
        PLAIN('.', "[ ']"),
        POINT('.', "[ ',]"),
        COMMA(',', "[ '.]");

        private final char mark;
        private final Pattern grouping;
        private final Pattern number;

        Style(char mark, String group) {
            this.mark = mark;
            grouping = Pattern.compile(group);
            // Thousands, or India's lakhs.
            String whole = "(\\d*|[1-9]\\d{0,2}(G\\d{3})+|[1-9]\\d?(G\\d\\d)+G\\d{3})".replace("G", group);
            String fraction = mark == '.' ? "(\\.\\d*)?" : "(,\\d+)?";
            number = Pattern.compile("[+-]?(?=[.,]?\\d)" + whole + fraction + "(e[+-]?\\d+)?");
        }
    }

    private final Style style;
    private final Set<String> missingWords;
    private final double[] missingNumbers;

    public Numbers(Style style, List<String> missing) {
        this.style = style;
        missingWords = Set.copyOf(missing.stream().map(Numbers::simplified).toList());
        missingNumbers = missingWords.stream()
                // A marker may be typed with a point, whatever the table has.
                .mapToDouble(word -> parseDressed(word) == WORD ? in(Style.PLAIN, word) : parseDressed(word))
                .filter(Double::isFinite)
                .toArray();
    }

    public Style style() {
        return style;
    }

    /** Whether a field is one of the usual spellings of a missing value. */
    public static boolean isMissing(String field) {
        return field.isEmpty() || MISSING.contains(simplified(field));
    }

    /** Whether a field is a number in some style. */
    public static boolean couldBeNumber(String field) {
        return Arrays.stream(Style.values()).anyMatch(style -> Double.isFinite(orLimitIn(style, field)));
    }

    public static double in(Style style, String field) {
        return parseDressed(simplified(field), style);
    }

    /** The same, but a field such as {@code <0.5} gives its limit. */
    static double orLimitIn(Style style, String field) {
        return in(style, isBound(field) ? field.substring(1).strip() : field);
    }

    /** What a field such as {@code <0.5} lies below. It is not finite for any other, or for one that is listed as missing. */
    public double limit(String field) {
        return isBound(field) && !missingWords.contains(simplified(field)) ? orLimitIn(style, field) : Double.NaN;
    }

    private static boolean isBound(String field) {
        return field.startsWith("<") || field.startsWith("≤");
    }

    /** A field from a workbook's number cell has a decimal point, whatever the style. */
    double parse(char[] text, int from, int to, boolean fromNumberCell) {
        char mark = fromNumberCell ? '.' : style.mark;
        double value = ShortDecimals.parse(text, from, to, mark);
        if (value == WORD) {
            value = parseGeneral(text, from, to, mark);
        }
        for (double marker : missingNumbers) {
            value = value == marker ? Double.NaN : value;
        }
        return value;
    }

    private double parseGeneral(char[] text, int from, int to, char mark) {
        double value = mark == ',' ? parseWithComma(text, from, to) : parseBare(text, from, to);
        if (value != WORD) {
            return value;
        }
        String field = simplified(new String(text, from, to - from));
        return MISSING.contains(field) || missingWords.contains(field) || Double.isFinite(limit(field))
                ? Double.NaN
                : parseDressed(field);
    }

    private static double parseWithComma(char[] text, int from, int to) {
        char[] swapped = new char[to - from];
        for (int i = 0; i < swapped.length; i++) {
            char c = text[from + i];
            if (c == '.') {
                return WORD;
            }
            swapped[i] = c == ',' ? '.' : c;
        }
        return parseBare(swapped, 0, swapped.length);
    }

    /** Both ends are checked first: Java's grammar would take a name such as 12F for a number, and throwing is slow. */
    private static double parseBare(char[] text, int from, int to) {
        if (text[from] > '9' || text[to - 1] > '9' || text[to - 1] < '0') {
            return WORD;
        }
        try {
            double value = JavaDoubleParser.parseDouble(text, from, to - from);
            return value == Double.NEGATIVE_INFINITY ? Double.POSITIVE_INFINITY : value;
        } catch (NumberFormatException e) {
            return WORD;
        }
    }

    private double parseDressed(String field) {
        return parseDressed(field, style);
    }

    /** Takes off grouping, accountants' minus signs and Fortran's exponents. */
    private static double parseDressed(String field, Style style) {
        if (field.length() > LONGEST_DRESSED) {
            return WORD;
        }
        if (INFINITE.matcher(field).matches()) {
            return Double.POSITIVE_INFINITY;
        }
        String signed = rewritten(field, ACCOUNTING_MINUS, "-$1$2");
        String number = rewritten(signed, FORTRAN, "$1$4e$2$3$5");
        if (!style.number.matcher(number).matches()) {
            return WORD;
        }
        double value = JavaDoubleParser.parseDouble(
                style.grouping.matcher(number).replaceAll("").replace(style.mark, '.'));
        return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    private static String rewritten(String text, Pattern whole, String replacement) {
        Matcher matcher = whole.matcher(text);
        if (!matcher.matches()) {
            return text;
        }
        StringBuilder result = new StringBuilder();
        matcher.appendReplacement(result, replacement);
        return result.toString();
    }

    /** In lower case, with typographic and full-width characters as their plain twins. */
    private static String simplified(String field) {
        char[] text = field.toCharArray();
        for (int i = 0; i < text.length; i++) {
            char c = text[i];
            if (c == '−' || c == '–') {
                text[i] = '-';
            } else if (c == '’') {
                text[i] = '\'';
            } else if (c >= '！' && c <= '～') {
                text[i] = (char) (c - '！' + '!');
            } else if (Character.isSpaceChar(c)) {
                text[i] = ' ';
            }
        }
        return new String(text).toLowerCase(Locale.ROOT);
    }
}
