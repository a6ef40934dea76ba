package org.oamp.solver.noise;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * The sparse triangular whitener: what is new in each line, once its noise has been predicted from a few earlier lines'. It
 * is an inverse Cholesky factor, as in Vecchia (1988). Each line keeps the variance that it had.
 *
 * @param innovations those of the lines that it changes, each after all its parents' own
 */
public record Neighbours(List<Innovation> innovations) {
    public static final Neighbours NONE = new Neighbours(List.of());

    /** One line less its prediction from its parents, times a scale. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Innovation(int line, double scale, int[] parents, double[] coefficients) {
        public double predicted(double[] values) {
            double sum = 0;
            for (int p = 0; p < parents.length; p++) {
                sum += coefficients[p] * values[parents[p]];
            }
            return sum;
        }

        /** Its line less the prediction, where each line is a vector. */
        public double[] left(IntFunction<double[]> lines) {
            List<double[]> terms = Vectors.each(parents.length, p -> lines.apply(parents[p]));
            return Vectors.plus(lines.apply(line), p -> -coefficients[p], terms);
        }
    }

    public boolean isNone() {
        return innovations.isEmpty();
    }

    public Block times(Block x) {
        return each(x, (own, from, into) -> into[own.line] = own.scale * (from[own.line] - own.predicted(from)));
    }

    public Block transposeTimes(Block x) {
        return each(x, (own, from, into) -> {
            double scaled = own.scale * from[own.line];
            into[own.line] += scaled - from[own.line];
            for (int p = 0; p < own.parents.length; p++) {
                into[own.parents[p]] -= own.coefficients[p] * scaled;
            }
        });
    }

    /** The vectors that {@link #times} would turn into these. */
    public Block solve(Block x) {
        return each(x, (own, from, into) -> into[own.line] = from[own.line] / own.scale + own.predicted(into));
    }

    /** The share of a line's noise that its parents predict, on average over a side of this length. */
    public double predictedShare(int length) {
        return Vectors.total(Vectors.of(innovations, own -> 1 - 1 / (own.scale * own.scale))) / length;
    }

    /** The whitener that does to lines with these factors what this one does to them without. */
    public Neighbours rescaled(double[] factors) {
        return new Neighbours(Vectors.each(innovations, own -> {
            double[] ratios = Vectors.of(own.parents.length, p -> factors[own.line] / factors[own.parents[p]]);
            return new Innovation(own.line, own.scale, own.parents, Vectors.products(own.coefficients, ratios));
        }));
    }

    /** The same whitener, for lines that have other numbers, with its figures rounded. */
    public Neighbours renumbered(IntUnaryOperator number, DoubleUnaryOperator rounding) {
        return new Neighbours(Vectors.each(innovations, own -> {
            double[] coefficients = Vectors.map(own.coefficients, rounding);
            int[] parents = Vectors.map(own.parents, number);
            return new Innovation(
                    number.applyAsInt(own.line), rounding.applyAsDouble(own.scale), parents, coefficients);
        }));
    }

    /** What one innovation does to a copy of one vector. */
    private interface InnovationWriter {
        void write(Innovation own, double[] from, double[] into);
    }

    /** Each innovation is read once for all the vectors. */
    private Block each(Block x, InnovationWriter writer) {
        if (isNone()) {
            return x;
        }
        double[][] copies =
                IntStream.range(0, x.width()).mapToObj(c -> x.vector(c).clone()).toArray(double[][]::new);
        for (Innovation own : innovations) {
            for (int c = 0; c < copies.length; c++) {
                writer.write(own, x.vector(c), copies[c]);
            }
        }
        return new Block(x.length(), copies);
    }
}
