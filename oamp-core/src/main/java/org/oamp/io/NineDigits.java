package org.oamp.io;

import java.util.stream.IntStream;

/** Numbers to nine significant digits, which is ample for an estimate, at a fraction of the cost of exact text. */
final class NineDigits {
    private static final int DIGITS = 9;
    private static final int MOST_EXPONENT = 300;
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(-MOST_EXPONENT, MOST_EXPONENT)
            .mapToDouble(exponent -> Math.pow(10, exponent))
            .toArray();

    /** The three digits of each number below 1,000, one to a byte with the first lowest. */
    private static final int[] TRIPLES = IntStream.range(0, 1_000)
            .map(n -> ('0' + n / 100) | ('0' + n / 10 % 10) << 8 | ('0' + n % 10) << 16)
            .toArray();

    private NineDigits() {}

    /** As {@link TableWriter.NumberBytes}. There is always a point, so that readers see a column of reals. */
    static int put(double value, byte[] line, int from) {
        double size = Math.abs(value);
        if (!(size > 1e-280 && size < 1e280)) {
            return Decimals.put(size == 0 ? "0.0" : Decimals.of(value), line, from);
        }
        // Signs come at random, so arithmetic on them is cheaper than a branch.
        line[from] = '-';
        int at = from + (int) (Double.doubleToRawLongBits(value) >>> 63);
        int exponent = exponent(size);
        int digits = (int) (size * power(DIGITS - 1 - exponent) + 0.5);
        if (digits == 1_000_000_000) {
            digits /= 10;
            exponent++;
        }
        if (exponent < -5 || exponent >= DIGITS - 1) {
            return Decimals.put("E" + exponent, line, withPointAfter(1, digits, line, at));
        }
        if (exponent >= 0) {
            return withPointAfter(exponent + 1, digits, line, at);
        }
        putTriple(0, line, at);
        putTriple(0, line, at + 3);
        line[at + 1] = '.';
        return putDigits(digits, line, at + 1 - exponent, 1);
    }

    /** The number that the text reads back as, or NaN where its power of ten is not exact. */
    static double rounded(double value) {
        double size = Math.abs(value);
        if (!(size >= 1e-13 && size < 1e8)) {
            return Double.NaN;
        }
        double power = power(DIGITS - 1 - exponent(size));
        return Math.copySign(Math.floor(size * power + 0.5) / power, value);
    }

    private static int exponent(double size) {
        // 78913 / 2^18 is the logarithm of 2, which gives the exponent or one less.
        int exponent = (Math.getExponent(size) * 78_913) >> 18;
        return exponent + (size >= power(exponent + 1) ? 1 : 0);
    }

    private static int withPointAfter(int whole, int digits, byte[] line, int at) {
        int end = putDigits(digits, line, at + 1, whole + 1);
        for (int i = at; i < at + whole; i++) {
            line[i] = line[i + 1];
        }
        line[at + whole] = '.';
        return end;
    }

    /** Returns the end without the trailing zeros, but with at least this many digits. */
    private static int putDigits(int digits, byte[] line, int at, int least) {
        putTriple(digits / 1_000_000, line, at);
        putTriple(digits / 1_000 % 1_000, line, at + 3);
        putTriple(digits % 1_000, line, at + 6);
        int end = at + DIGITS;
        while (line[end - 1] == '0' && end > at + least) {
            end--;
        }
        return end;
    }

    private static void putTriple(int number, byte[] line, int at) {
        int triple = TRIPLES[number];
        line[at] = (byte) triple;
        line[at + 1] = (byte) (triple >> 8);
        line[at + 2] = (byte) (triple >> 16);
    }

    private static double power(int exponent) {
        return POWERS_OF_TEN[MOST_EXPONENT + exponent];
    }
}
