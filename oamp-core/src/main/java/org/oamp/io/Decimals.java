package org.oamp.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Numbers as text that reads back exactly, in any locale. */
public final class Decimals {
    private Decimals() {}

    /** As {@link Double#toString} from JDK 19 on, which is several times as fast as JDK 17's. */
    public static String of(double value) {
        return NumberOutput.toString(value, true);
    }

    /** The number rounded to nine digits, unless it is very large or very small. */
    public static double shortened(double value) {
        double rounded = NineDigits.rounded(value);
        return Double.isNaN(rounded) ? value : rounded;
    }

    /** Each number after a comma. They read back exactly, and are made several times as fast if {@link #shortened}. */
    public static String fields(double[] values) {
        byte[] text = new byte[TableWriter.MOST_BYTES_IN_A_NUMBER * values.length];
        int end = 0;
        for (double value : values) {
            text[end++] = ',';
            end = NineDigits.rounded(value) == value ? NineDigits.put(value, text, end) : put(of(value), text, end);
        }
        return new String(text, 0, end, StandardCharsets.ISO_8859_1);
    }

    /** Puts a number's text at a place, and returns the place after it. */
    static int put(String number, byte[] line, int at) {
        for (int i = 0; i < number.length(); i++) {
            line[at + i] = (byte) number.charAt(i);
        }
        return at + number.length();
    }

    /** As {@link #of}, with no point in a whole number. */
    public static String brief(double value) {
        long whole = (long) value;
        return Double.compare(value, (double) whole) == 0 && Math.abs(value) < 1e15 ? Long.toString(whole) : of(value);
    }

    /** A message with its figures, whatever the machine's locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String sentence, Object... figures) {
        return String.format(Locale.ROOT, sentence, figures);
    }
}
