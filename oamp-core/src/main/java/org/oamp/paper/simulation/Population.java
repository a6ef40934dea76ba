package org.oamp.paper.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.distribution.SignalPrior;

/**
 * A sample of one side's state evolution variables: the signal, and jointly Gaussian noises that are independent of it.
 *
 * <p>It stands in for integrals over many past iterates. The sample's second moments are made exact, so linear functions
 * have no sampling error, and the others have about one over the root of its size.
 */
public final class Population {
    /** A noise with less than this share of its variance new is a combination of the earlier ones. */
    private static final double DEPENDENT = 1e-10;

    private final RandomGenerator random;
    private final double[] signal;
    private final List<double[]> noises = new ArrayList<>();

    /** The new part of each noise, at unit mean square. */
    private final List<double[]> innovations = new ArrayList<>();

    /** The rows of the covariance's Cholesky factor. */
    private final List<double[]> factor = new ArrayList<>();

    public Population(SignalPrior prior, int size, RandomGenerator random) {
        this.random = random;
        signal = Vectors.normalised(Vectors.of(size, i -> prior.sample(random)));
    }

    public double[] signal() {
        return signal;
    }

    public List<double[]> noises() {
        return noises;
    }

    /** Adds a noise with these covariances with the earlier ones and, last, with itself. Returns its iterate. */
    public double[] addIterate(double signalCoefficient, double[] covariances) {
        int last = noises.size();
        double[] row = new double[last + 1];
        factor.add(row);
        for (int j = 0; j <= last; j++) {
            double rest = covariances[j];
            for (int k = 0; k < j; k++) {
                rest -= row[k] * factor.get(j)[k];
            }
            if (j < last) {
                row[j] = overPivot(rest, j);
            } else if (rest > DEPENDENT * covariances[last]) {
                row[j] = Math.sqrt(Math.max(0, rest));
            }
        }
        double[] fresh = Vectors.gaussian(signal.length, random);
        double[] offSignal = Vectors.plus(fresh, -Vectors.meanProduct(fresh, signal), signal);
        innovations.add(Vectors.normalised(
                Vectors.plus(offSignal, k -> -Vectors.meanProduct(fresh, innovations.get(k)), innovations)));
        noises.add(Vectors.sum(k -> row[k], innovations));
        return Vectors.plus(noises.get(last), signalCoefficient, signal);
    }

    /** A function's average derivative in each noise. By Stein's lemma it is a regression, so jumps count too. */
    public double[] slopes(double[] values) {
        double[] slopes = new double[noises.size()];
        for (int j = slopes.length - 1; j >= 0; j--) {
            double rest = Vectors.meanProduct(values, innovations.get(j));
            for (int k = j + 1; k < slopes.length; k++) {
                rest -= factor.get(k)[j] * slopes[k];
            }
            slopes[j] = overPivot(rest, j);
        }
        return slopes;
    }

    private double overPivot(double value, int index) {
        double pivot = factor.get(index)[index];
        return pivot > 0 ? value / pivot : 0;
    }
}
