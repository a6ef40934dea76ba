package org.oamp.solver.spectrum;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.spectrum.Spectrum.Node;

/**
 * How far a filter's output in a Krylov space is from the true one, and where the space should grow. It takes no pass.
 *
 * <p>With T the projection of Y Y' and h the input, the error at an eigenvalue x is the frontier's part of
 * (f(T) - f(x)) / (T - x) h, times the frontier's coupling to what lies beyond it. A few eigenvalues stand for all.
 */
final class FilterError {
    private static final int SAMPLES = 6;

    /** The samples miss a sharp turn of the filter at an edge. With this factor, fits match those of far tighter filters. */
    private static final double MARGIN = 2;

    /** Distances below this share of the coupling are too small to divide by. */
    private static final double LEAST_DISTANCE = 1e-3;

    private final List<Probe> samples;
    private final double coupling;
    private final IntToDoubleFunction allowed;

    private record Probe(double eigenvalue, SmallMatrix filter) {}

    /** The allowed errors are the lengths for each output vector. */
    FilterError(List<Node> bulk, DoubleFunction<SmallMatrix> filter, IntToDoubleFunction allowed) {
        this.allowed = allowed;
        // Ritz values crowd at the edges, as the cosines of even angles do, and the arc cosine spreads them out again.
        samples = Vectors.each(SAMPLES, s -> {
            double eigenvalue = bulk.get((int) (Math.acos(1 - (2 * s + 1.0) / SAMPLES) / Math.PI * bulk.size()))
                    .value();
            return new Probe(eigenvalue, filter.apply(eigenvalue));
        });
        // Lanczos couples each step to the next by about a quarter of the spectrum's width.
        coupling = (bulk.get(0).value() - bulk.get(bulk.size() - 1).value()) / 4;
    }

    /**
     * The errors of one output.
     *
     * @param bySample for each sample, a vector for each output, in units of its allowed error
     */
    record Errors(List<Block> bySample) {
        /** The errors of the outputs from {@code from} up to {@code to}, exclusive. */
        Errors slice(int from, int to) {
            return new Errors(
                    bySample.stream().map(error -> error.slice(from, to)).toList());
        }

        boolean isAllowed() {
            IntToDoubleFunction squares =
                    j -> Vectors.total(SAMPLES, s -> Math.pow(bySample.get(s).norm(j), 2));
            return !(Vectors.max(bySample.get(0).width(), squares) > SAMPLES);
        }

        /** Orthonormal directions, at most this many. Each takes the longest error that the earlier ones leave. */
        Block worstDirections(int most) {
            Block errors = bySample.stream().reduce(Block::append).orElseThrow();
            Block chosen = errors.slice(0, 0);
            Block rest = errors;
            for (int round = 0; round < most; round++) {
                int longest = Vectors.argMax(rest.width(), rest::norm);
                Block next = GramSchmidt.extend(chosen, errors.slice(longest, longest + 1));
                chosen = chosen.append(next);
                rest = rest.orthogonalTo(next);
            }
            return chosen;
        }
    }

    /** The function gives the frontier's part of what is written in the Ritz vectors. */
    Errors estimate(Expansion input, SmallMatrix output, Function<SmallMatrix, Block> onFrontier) {
        List<Block> errors = Vectors.each(samples, sample -> onFrontier.apply(slopes(input, output, sample)));
        return new Errors(Vectors.each(errors, own -> own.scaled(j -> MARGIN * coupling / allowed.applyAsDouble(j))));
    }

    private SmallMatrix slopes(Expansion input, SmallMatrix output, Probe sample) {
        SmallMatrix flat = input.coordinates().times(sample.filter);
        double least = Math.pow(LEAST_DISTANCE * coupling, 2) + Double.MIN_NORMAL;
        return SmallMatrix.of(output.rows(), output.columns(), (i, j) -> {
            double distance = input.eigenvalues().get(i) - sample.eigenvalue;
            return (output.get(i, j) - flat.get(i, j)) * distance / (distance * distance + least);
        });
    }
}
