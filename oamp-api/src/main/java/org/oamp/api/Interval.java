package org.oamp.api;

/**
 * A stretch of the real line.
 *
 * @param low the lower end, which may be infinite
 * @param high the upper end, above {@code low}, which may be infinite
 */
public record Interval(double low, double high) {
    /** The whole line. */
    public static final Interval REAL_LINE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Refuses ends that are out of order or NaN. */
    public Interval {
        if (!(low < high)) {
            throw new IllegalArgumentException("low must lie below high, got low=" + low + " and high=" + high);
        }
    }

    /** Whether {@code x} lies in the interval, ends included. */
    public boolean contains(double x) {
        return low <= x && x <= high;
    }
}
