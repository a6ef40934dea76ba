package org.oamp;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.oamp.numerics.linalg.Block;

/** Rows of Gaussian scores times fixed loadings, plus some noise. */
final class Factored {
    private Factored() {}

    static double[][] plus(double[][] noise, int rank, double strength, long seed) {
        double[][] u = Planted.gaussian(noise.length, rank, seed + 1000);
        double[][] v = Planted.gaussian(noise[0].length, rank, seed + 2000);
        return Planted.cells(noise.length, noise[0].length, (i, j) -> noise[i][j] + strength * Block.dot(u[i], v[j]));
    }

    static Matrix rows(double[][] all, int from, int to) {
        return Matrix.of(Arrays.copyOfRange(all, from, to));
    }

    /** The share of some p-values that lie below a level. */
    static <T> double below(double level, List<T> items, ToDoubleFunction<T> p) {
        return items.stream().mapToDouble(p).filter(own -> own < level).count() / (double) items.size();
    }

    static double[] flat(double[][] table) {
        return Arrays.stream(table).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The scores times the loadings. */
    static double[] product(Fit fit) {
        double[][] scores = fit.scores();
        double[][] loadings = fit.loadings();
        return flat(Planted.cells(scores.length, loadings.length, (i, j) -> Block.dot(scores[i], loadings[j])));
    }
}
