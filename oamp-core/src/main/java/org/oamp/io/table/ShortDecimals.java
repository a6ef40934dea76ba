package org.oamp.io.table;

import java.util.stream.DoubleStream;

/**
 * The fields that fill most tables, such as -12.375, read faster than a general parser can. Both the digits and the power
 * of ten are exact doubles, so their quotient is correctly rounded.
 */
final class ShortDecimals {
    /** Any whole number of this many digits is below 2^53. */
    private static final int LONGEST = 15;

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(LONGEST).toArray();

    private ShortDecimals() {}

    /** The value of a field that is not empty, or {@link Numbers#WORD} if it has any other form. */
    static double parse(char[] text, int from, int to, char mark) {
        // Signs come at random, so arithmetic on them is cheaper than a branch.
        int minus = text[from] == '-' ? 1 : 0;
        int first = from + minus;
        if (first == to || to - first > LONGEST || text[to - 1] == mark) {
            return Numbers.WORD;
        }
        long digits = 0;
        int decimals = 0;
        for (int i = first; i < to; i++) {
            char c = text[i];
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if (c == mark && decimals == 0) {
                decimals = to - 1 - i;
            } else {
                return Numbers.WORD;
            }
        }
        return (double) digits / POWERS_OF_TEN[decimals] * (1 - 2 * minus);
    }
}
