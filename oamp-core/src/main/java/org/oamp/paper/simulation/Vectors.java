package org.oamp.paper.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.oamp.numerics.linalg.Block;

/** Arithmetic on single vectors. Products are averages over the entries, and no argument is changed. */
public final class Vectors {
    private Vectors() {}

    /** Computes the entries in order. */
    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    public static double[] gaussian(int length, RandomGenerator random) {
        return of(length, i -> random.nextGaussian());
    }

    public static double meanProduct(double[] x, double[] y) {
        return Block.dot(x, y) / x.length;
    }

    public static double rootMeanSquare(double[] x) {
        return Math.sqrt(meanProduct(x, x));
    }

    /** The cosine, or zero if either vector has no direction. */
    public static double cosine(double[] x, double[] y) {
        double cosine = meanProduct(x, y) / (rootMeanSquare(x) * rootMeanSquare(y));
        return Double.isFinite(cosine) ? cosine : 0;
    }

    public static double[] scaled(double factor, double[] x) {
        return plus(new double[x.length], factor, x);
    }

    /** The factor that brings a vector to unit mean square, or zero if none does. */
    public static double normaliser(double[] x) {
        double factor = 1 / rootMeanSquare(x);
        return Double.isFinite(factor) ? factor : 0;
    }

    public static double[] normalised(double[] x) {
        return scaled(normaliser(x), x);
    }

    /** x + factor y. */
    public static double[] plus(double[] x, double factor, double[] y) {
        return plus(x, k -> factor, List.of(y));
    }

    /** x plus each of the terms times its weight. */
    public static double[] plus(double[] x, IntToDoubleFunction weight, List<double[]> terms) {
        double[] sum = x.clone();
        for (int k = 0; k < terms.size(); k++) {
            double factor = weight.applyAsDouble(k);
            double[] term = terms.get(k);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += factor * term[i];
            }
        }
        return sum;
    }

    /** The sum of one or more terms, each times its weight. */
    public static double[] sum(IntToDoubleFunction weight, List<double[]> terms) {
        return plus(new double[terms.get(0).length], weight, terms);
    }

    static double[] reversed(double[] x) {
        return of(x.length, i -> x[x.length - 1 - i]);
    }
}
