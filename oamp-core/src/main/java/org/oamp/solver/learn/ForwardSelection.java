package org.oamp.solver.learn;

import java.util.Arrays;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Neighbours.Innovation;

/** Chooses the few earlier lines that best predict one line, by a pivoted Cholesky factorisation of their correlations. */
final class ForwardSelection {
    /** More parents than this added nothing on simulated haplotypes, and each costs every product its share. */
    private static final int MOST_PARENTS = 12;

    /** A parent's chi-square. Among 250 unrelated candidates the best reaches it about once in 20. */
    static final double SIGNIFICANT = 14;

    /** Added to each variance. What its parents leave of a call or of a filter's output may be only rounding, so it is lifted sevenfold at most. */
    private static final double FLOOR = 0.02;

    private final double[][] correlations;
    private final int entries;
    private final double[][] factors;

    /** The correlations were measured on so many entries of each line. */
    ForwardSelection(double[][] correlations, int entries) {
        this.correlations = correlations;
        this.entries = entries;
        factors = new double[MOST_PARENTS][correlations.length];
    }

    /** For the line at this place, from those before it, at unit variances. It has no parents if none helps. */
    Innovation of(int line) {
        double[] covariances = Arrays.copyOf(correlations[line], line);
        double[] variances = Vectors.of(line, j -> 1 + FLOOR);
        int[] parents = new int[MOST_PARENTS];
        double[] along = new double[MOST_PARENTS];
        double left = 1 + FLOOR;
        int count = 0;
        for (; count < Math.min(MOST_PARENTS, line); count++) {
            int best = best(covariances, variances);
            double root = Math.sqrt(variances[best]);
            along[count] = covariances[best] / root;
            if (!(along[count] * along[count] * (entries - count) > SIGNIFICANT * left)) {
                break;
            }
            parents[count] = best;
            left -= along[count] * along[count];
            addFactor(count, best, root, along[count], covariances, variances);
        }
        double[] coefficients = new double[count];
        for (int p = count - 1; p >= 0; p--) {
            double rest = along[p];
            for (int later = p + 1; later < count; later++) {
                rest -= factors[p][parents[later]] * coefficients[later];
            }
            coefficients[p] = rest / factors[p][parents[p]];
        }
        // The floor is not in the data, so it is not in the variance that is left of them.
        double measured = left - FLOOR * (1 + Block.dot(coefficients, coefficients));
        double scale = count == 0 ? 1 : 1 / Math.sqrt(Math.max(FLOOR, measured));
        return new Innovation(line, scale, Arrays.copyOf(parents, count), coefficients);
    }

    /** The same from the line just before it. One parent cannot amplify rounding, so a long random walk is lifted further. */
    Innovation onLast(int line) {
        double[] own = Vectors.of(Math.min(1, line), only -> correlations[line][line - 1]);
        double left = Math.max(FLOOR * FLOOR, 1 - Block.dot(own, own));
        return new Innovation(line, 1 / Math.sqrt(left), line == 0 ? new int[0] : new int[] {line - 1}, own);
    }

    private int best(double[] covariances, double[] variances) {
        int best = 0;
        double most = -1;
        for (int j = 0; j < covariances.length; j++) {
            double square = covariances[j] * covariances[j];
            if (square > most * variances[j] && variances[j] > FLOOR / 2) {
                most = square / variances[j];
                best = j;
            }
        }
        return best;
    }

    private void addFactor(int count, int parent, double root, double along, double[] covariances, double[] variances) {
        double[] factor = factors[count];
        System.arraycopy(correlations[parent], 0, factor, 0, factor.length);
        factor[parent] = 1 + FLOOR;
        for (int earlier = 0; earlier < count; earlier++) {
            Block.add(-factors[earlier][parent], factors[earlier], factor);
        }
        for (int j = 0; j < covariances.length; j++) {
            factor[j] /= root;
            covariances[j] -= along * factor[j];
            variances[j] -= factor[j] * factor[j];
        }
    }
}
