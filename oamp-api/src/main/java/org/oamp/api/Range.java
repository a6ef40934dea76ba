package org.oamp.api;

import java.math.BigDecimal;

/** The finite numbers that a parameter accepts. Ends that are NaN, or leave no number between them, are refused. */
public final class Range {
    private final double low;
    private final boolean includesLow;
    private final double high;
    private final boolean includesHigh;

    private Range(double low, boolean includesLow, double high, boolean includesHigh) {
        this.low = low;
        this.includesLow = includesLow && Double.isFinite(low);
        this.high = high;
        this.includesHigh = includesHigh && Double.isFinite(high);
        if (!(low < high || contains(low))) {
            throw new IllegalArgumentException("a range must hold a number, got the ends " + low + " and " + high);
        }
    }

    /** Every finite number. */
    public static Range any() {
        return above(Double.NEGATIVE_INFINITY);
    }

    /** Numbers greater than {@code low}. */
    public static Range above(double low) {
        return new Range(low, false, Double.POSITIVE_INFINITY, false);
    }

    /** Numbers from {@code low} up. */
    public static Range atLeast(double low) {
        return new Range(low, true, Double.POSITIVE_INFINITY, false);
    }

    /** The part of this range that is less than {@code limit}. */
    public Range below(double limit) {
        return limit > high ? this : new Range(low, includesLow, limit, false);
    }

    /** The part of this range up to {@code limit}. */
    public Range atMost(double limit) {
        return limit >= high ? this : new Range(low, includesLow, limit, true);
    }

    /** Whether {@code value} is in range. NaN never is. */
    public boolean contains(double value) {
        return (includesLow ? value >= low : value > low) && (includesHigh ? value <= high : value < high);
    }

    /** The range in interval notation, such as {@code (0, 1]}. */
    @Override
    public String toString() {
        return (includesLow ? "[" : "(") + plain(low) + ", " + plain(high) + (includesHigh ? "]" : ")");
    }

    private static String plain(double end) {
        if (Double.isInfinite(end)) {
            return end < 0 ? "-inf" : "inf";
        }
        return BigDecimal.valueOf(end).stripTrailingZeros().toPlainString();
    }
}
