package org.oamp.numerics.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arithmetic on single vectors. No argument is changed. */
public final class Vectors {
    private Vectors() {}

    /** Computes the entries in order. */
    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    /** One thing for each index, in order. */
    public static <T> List<T> each(int count, IntFunction<T> item) {
        return IntStream.range(0, count).mapToObj(item).toList();
    }

    public static double[] ones(int length) {
        return filled(length, 1);
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double[] map(double[] x, DoubleUnaryOperator function) {
        double[] images = new double[x.length];
        for (int i = 0; i < images.length; i++) {
            images[i] = function.applyAsDouble(x[i]);
        }
        return images;
    }

    public static double[] products(double[] x, double[] y) {
        double[] products = new double[x.length];
        for (int i = 0; i < products.length; i++) {
            products[i] = x[i] * y[i];
        }
        return products;
    }

    /** Zero where the divisor is. */
    public static double[] quotients(double[] x, double[] y) {
        double[] quotients = new double[x.length];
        for (int i = 0; i < quotients.length; i++) {
            quotients[i] = y[i] == 0 ? 0 : x[i] / y[i];
        }
        return quotients;
    }

    public static double[] shifted(double[] x, double shift) {
        double[] shifted = new double[x.length];
        for (int i = 0; i < shifted.length; i++) {
            shifted[i] = x[i] + shift;
        }
        return shifted;
    }

    public static boolean areOnes(double[] x) {
        for (double entry : x) {
            if (entry != 1) {
                return false;
            }
        }
        return true;
    }

    public static double[] squares(double[] x) {
        return products(x, x);
    }

    public static double total(double[] x) {
        return new Block(x.length, x).sum(0);
    }

    public static double total(int count, IntToDoubleFunction term) {
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += term.applyAsDouble(i);
        }
        return total;
    }

    public static double mean(double[] x) {
        return total(x) / x.length;
    }

    /** The index of the first largest of some values. */
    public static int argMax(int count, IntToDoubleFunction value) {
        double[] values = of(count, value);
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    public static double[] gaussian(int length, RandomGenerator random) {
        return of(length, i -> random.nextGaussian());
    }

    /** The standard error of the sum of some independent terms. */
    public static double errorOfSum(double[] terms) {
        double mean = mean(terms);
        double squares = total(terms.length, i -> (terms[i] - mean) * (terms[i] - mean));
        return Math.sqrt(squares * terms.length / Math.max(1, terms.length - 1));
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

    /** The larger of each entry and a bound. */
    public static double[] atLeast(double least, double[] x) {
        double[] bounded = new double[x.length];
        for (int i = 0; i < bounded.length; i++) {
            bounded[i] = x[i] > least ? x[i] : least;
        }
        return bounded;
    }

    public static double[] scaled(double factor, double[] x) {
        double[] scaled = new double[x.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = factor * x[i];
        }
        return scaled;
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
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = x[i] + factor * y[i];
        }
        return sum;
    }

    /** x plus each of the terms times its weight. */
    public static double[] plus(double[] x, IntToDoubleFunction weight, List<double[]> terms) {
        double[] sum = x.clone();
        int k = 0;
        for (; k + 4 <= terms.size(); k += 4) {
            addFour(weight, terms, k, sum);
        }
        for (; k < terms.size(); k++) {
            Block.add(weight.applyAsDouble(k), terms.get(k), sum);
        }
        return sum;
    }

    /** The sum is read and written once for them all. */
    private static void addFour(IntToDoubleFunction weight, List<double[]> terms, int k, double[] sum) {
        double a = weight.applyAsDouble(k),
                b = weight.applyAsDouble(k + 1),
                c = weight.applyAsDouble(k + 2),
                d = weight.applyAsDouble(k + 3);
        double[] w = terms.get(k), x = terms.get(k + 1), y = terms.get(k + 2), z = terms.get(k + 3);
        for (int i = 0; i < sum.length; i++) {
            sum[i] = sum[i] + a * w[i] + b * x[i] + c * y[i] + d * z[i];
        }
    }

    /** The sum of one or more terms, each times its weight. */
    public static double[] sum(IntToDoubleFunction weight, List<double[]> terms) {
        return plus(new double[terms.get(0).length], weight, terms);
    }

    public static double[] reversed(double[] x) {
        return of(x.length, i -> x[x.length - 1 - i]);
    }

    public static <T> double[] of(List<T> items, ToDoubleFunction<T> entry) {
        return items.stream().mapToDouble(entry).toArray();
    }

    public static <T, R> List<R> each(List<T> items, Function<T, R> function) {
        return items.stream().map(function).toList();
    }

    public static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    public static <T> List<T> joined(List<List<T>> parts) {
        return parts.stream().flatMap(List::stream).toList();
    }

    public static int[] map(int[] places, IntUnaryOperator function) {
        return Arrays.stream(places).map(function).toArray();
    }

    /** The places below a count at which something holds. */
    public static int[] where(int count, IntPredicate holds) {
        return Subset.where(count, holds).members();
    }

    /** The places of the entries that are not zero, which should be few. */
    public static int[] nonzeros(double[] x) {
        int[] found = new int[Long.SIZE];
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] != 0) {
                found = count < found.length ? found : Arrays.copyOf(found, 4 * count);
                found[count++] = i;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** At how many of the first places something holds, before it fails once. */
    public static int leading(int count, IntPredicate holds) {
        return (int) IntStream.range(0, count).takeWhile(holds).count();
    }

    /** How many different values there are, if they are hashes. It is several times as fast as sorting or boxing them. */
    public static int distinct(long[] hashes) {
        int[] holders = new int[4 * Integer.highestOneBit(Math.max(1, hashes.length))];
        int count = 0;
        for (int i = 0; i < hashes.length; i++) {
            int slot = Long.hashCode(hashes[i]) & (holders.length - 1);
            while (holders[slot] > 0 && hashes[holders[slot] - 1] != hashes[i]) {
                slot = (slot + 1) & (holders.length - 1);
            }
            count += holders[slot] == 0 ? 1 : 0;
            holders[slot] = i + 1;
        }
        return count;
    }

    /** The places below a count, from that of the largest value down. */
    public static int[] ranked(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> -value.applyAsDouble(place)))
                .mapToInt(place -> place)
                .toArray();
    }

    public static double max(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** The largest size of an entry, or zero if there are none. */
    public static double largest(double... x) {
        double largest = 0;
        for (double entry : x) {
            // A branch that is seldom taken is faster than Math.max.
            if (!(Math.abs(entry) <= largest)) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        return largest;
    }
}
