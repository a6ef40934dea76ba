package org.oamp.numerics.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.arrays.Selection;

/** Order statistics. */
public final class Quantiles {
    /** Of a standard Gaussian. */
    private static final double UPPER_QUARTILE = 0.6745;

    private static final int SAMPLED = 16_384;

    private Quantiles() {}

    /** The lower of the two middle values, or infinity if there are none. */
    public static double median(DoubleStream values) {
        return lower(0.5, values);
    }

    /** The value with at most this share of the others below it, or infinity if there are none. */
    public static double lower(double share, DoubleStream values) {
        return select(share, values.toArray());
    }

    /** The median of a figure of each line. A long side's comes from a sample. */
    public static double median(double[] byLine) {
        return select(0.5, sample(byLine));
    }

    /** A copy of the values, or of one from each of so many stretches of them, which gives a median to a hundredth of their spread. */
    public static double[] sample(double[] values) {
        RandomGenerator random = new SplittableRandom(0);
        double stretch = (double) values.length / SAMPLED;
        return stretch < 2
                ? values.clone()
                : Vectors.of(SAMPLED, i -> values[(int) ((i + random.nextDouble()) * stretch)]);
    }

    /** The values that would stand at these places if all were sorted. They are reordered. */
    public static double[] atPlaces(double[] values, int... places) {
        return Arrays.stream(places)
                .mapToDouble(place -> {
                    Selection.select(values, place);
                    return values[place];
                })
                .toArray();
    }

    private static double select(double share, double[] all) {
        return all.length == 0 ? Double.POSITIVE_INFINITY : atPlaces(all, (int) (share * (all.length - 1)))[0];
    }

    /** The standard deviation of Gaussian values about zero, from their median size. */
    public static double deviation(DoubleStream values) {
        return median(values.map(Math::abs)) / UPPER_QUARTILE;
    }

    /** The median of those values that are above zero. */
    public static double typical(double[] values) {
        double ofSample = median(Arrays.stream(sample(values)).filter(value -> value > 0));
        return Double.isFinite(ofSample)
                ? ofSample
                : median(Arrays.stream(values).filter(value -> value > 0));
    }
}
