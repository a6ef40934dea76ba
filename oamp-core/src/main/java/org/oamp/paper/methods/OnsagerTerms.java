package org.oamp.paper.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Outlier;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The memory terms of RI-AMP, and the covariance of its noise.
 *
 * <p>Each input to the matrix is a divergence-free part, its source, plus its slopes times earlier noises. So every input
 * and noise is a sum of functions of the noise matrix applied to sources, and the memory terms are what makes those
 * functions trace-free. This gives the same numbers as the series in free cumulants, but does not cancel, and needs no
 * bound on the strength for a start at the top singular vectors. Source 0 of each side is its signal.
 */
final class OnsagerTerms {
    private final NoiseGrid grid;
    private final Sides<List<SourceWeights>> inputs = Sides.of(side -> new ArrayList<>());
    private final Sides<List<SourceWeights>> noises = Sides.of(side -> new ArrayList<>());

    /** The function on the grid that multiplies each source of the vector's own side, and each of the other side. */
    private record SourceWeights(List<double[]> own, List<double[]> cross) {
        static final SourceWeights ZERO = new SourceWeights(List.of(), List.of());

        SourceWeights plus(double factor, SourceWeights other) {
            return factor == 0
                    ? this
                    : new SourceWeights(plus(own, factor, other.own), plus(cross, factor, other.cross));
        }

        private static List<double[]> plus(List<double[]> one, double factor, List<double[]> other) {
            List<double[]> sum = new ArrayList<>(one);
            for (int s = 0; s < other.size(); s++) {
                if (s < one.size()) {
                    sum.set(s, Vectors.plus(one.get(s), factor, other.get(s)));
                } else {
                    sum.add(Vectors.scaled(factor, other.get(s)));
                }
            }
            return sum;
        }
    }

    /** Input 0 of each side is its start, scaled to hold the signal once. Noise 0 is the start's, if it is spectral. */
    OnsagerTerms(Ensemble ensemble, NoiseGrid grid, Origin origin) {
        this.grid = grid;
        for (Side side : Side.values()) {
            SourceWeights noise = origin.isSpectral()
                    ? topVectorNoise(ensemble, origin.outliers().get(0), side)
                    : SourceWeights.ZERO;
            noises.get(side).add(noise);
            inputs.get(side)
                    .add(source(0)
                            .plus(
                                    origin.isSpectral()
                                            ? 1 / Math.sqrt(origin.overlaps().get(side))
                                            : 0,
                                    noise));
        }
    }

    /**
     * Sends the next input of one side through the matrix, which makes the other side's next noise.
     *
     * @param slopes the input's average derivative in each iterate of its side
     * @return the multiple of each of the other side's inputs to subtract from the product
     */
    double[] send(Side from, double[] slopes) {
        SourceWeights input = source(inputs.get(from).size());
        for (int s = 0; s < slopes.length; s++) {
            input = input.plus(slopes[s], noises.get(from).get(s));
        }
        inputs.get(from).add(input);

        Side to = from.other();
        SourceWeights noise = new SourceWeights(throughMatrix(input.cross), throughMatrix(input.own));
        List<double[]> functions = noise.own;
        // Noises are trace-free, so an input's only trace is on its own source, and is one.
        double[] memory =
                Vectors.of(inputs.get(to).size(), s -> s < functions.size() ? grid.average(to, functions.get(s)) : 0);
        for (int s = 0; s < memory.length; s++) {
            noise = noise.plus(-memory[s], inputs.get(to).get(s));
        }
        noises.get(to).add(noise);
        return memory;
    }

    /**
     * The covariance of a side's last noise with each of its noises.
     *
     * @param grams the mean products of each side's sources, as the rows of a lower triangle
     */
    double[] covariances(Side side, Sides<List<double[]>> grams) {
        List<SourceWeights> all = noises.get(side);
        SourceWeights last = all.get(all.size() - 1);
        List<double[]> own = mixed(last.own, grams.get(side));
        List<double[]> cross = mixed(last.cross, grams.get(side.other()));
        return Vectors.of(all.size(), s -> product(side, all.get(s).own, own) + product(side, all.get(s).cross, cross));
    }

    private List<double[]> mixed(List<double[]> functions, List<double[]> gram) {
        return IntStream.range(0, gram.size())
                .mapToObj(r ->
                        Vectors.plus(new double[grid.size()], s -> gram.get(Math.max(r, s))[Math.min(r, s)], functions))
                .toList();
    }

    private double product(Side side, List<double[]> functions, List<double[]> mixed) {
        return IntStream.range(0, functions.size())
                .mapToDouble(s -> grid.averageProduct(side, functions.get(s), mixed.get(s)))
                .sum();
    }

    private List<double[]> throughMatrix(List<double[]> functions) {
        return functions.stream()
                .map(function -> Vectors.of(grid.size(), i -> grid.singularValue(i) * function[i]))
                .toList();
    }

    private SourceWeights source(int index) {
        return new SourceWeights(
                IntStream.rangeClosed(0, index)
                        .mapToObj(s -> Vectors.of(grid.size(), i -> s == index ? 1 : 0))
                        .toList(),
                List.of());
    }

    /** By the singular equations, the top vector is the noise's resolvent applied to the two signals. */
    private SourceWeights topVectorNoise(Ensemble ensemble, Outlier top, Side side) {
        double[] resolvent = Vectors.of(
                grid.size(), i -> ensemble.theta() / (top.eigenvalue() - Math.pow(grid.singularValue(i), 2)));
        double[] own = Vectors.scaled(Math.sqrt(top.eigenvalue()) * top.cosine(side.other()), resolvent);
        double[] cross = Vectors.scaled(top.cosine(side) / Math.sqrt(ensemble.lengthRatio(side)), resolvent);
        return new SourceWeights(List.of(own), throughMatrix(List.of(cross))).plus(-grid.average(side, own), source(0));
    }
}
