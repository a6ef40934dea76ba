package org.oamp.numerics.linalg;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.arrays.Selection;

/** Order statistics. */
public final class Quantiles {
    /** Of a standard Gaussian. */
    private static final double UPPER_QUARTILE = 0.6745;

    private Quantiles() {}

    /** The lower of the two middle values, or infinity if there are none. */
    public static double median(DoubleStream values) {
        return lower(0.5, values);
    }

    /** The value with at most this share of the others below it, or infinity if there are none. */
    public static double lower(double share, DoubleStream values) {
        double[] all = values.toArray();
        if (all.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        int place = (int) (share * (all.length - 1));
        Selection.select(all, place);
        return all[place];
    }

    /** The standard deviation of Gaussian values about zero, from their median size. */
    public static double deviation(DoubleStream values) {
        return median(values.map(Math::abs)) / UPPER_QUARTILE;
    }

    /** The median of those values that are above zero. */
    public static double typical(double[] values) {
        return median(Arrays.stream(values).filter(value -> value > 0));
    }
}
