package org.oamp.solver.spectrum;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.oamp.numerics.linalg.Vectors;

/**
 * What an engine knows of the nonzero eigenvalues of Y Y', as a quadrature rule from the largest node down.
 *
 * @param depth the number of Lanczos steps behind the rule, or {@link #EXACT}
 * @param columns the length of the matrix's longer side
 */
public record Spectrum(List<Node> nodes, int depth, int columns) {
    public static final int EXACT = Integer.MAX_VALUE;

    /** Fewer eigenvalues have no shape to measure, and no edge to test against. */
    public static final int SMALLEST_BULK = 12;

    /**
     * One eigenvalue, or a stand-in for several.
     *
     * @param index the engine's own number for it
     * @param count how many eigenvalues it stands for
     * @param residual how far its vector is from being an eigenvector; the angle is at most this over the gap
     */
    public record Node(int index, double value, double count, double residual) {}

    /** Every eigenvalue, from the largest down. */
    public static Spectrum exact(List<Double> eigenvalues, int columns) {
        List<Node> nodes = Vectors.each(eigenvalues.size(), i -> new Node(i, eigenvalues.get(i), 1, 0));
        return withoutZeros(nodes, EXACT, columns);
    }

    /** Drops the nodes that are zero but for rounding, such as the one that centring adds. */
    static Spectrum withoutZeros(List<Node> nodes, int depth, int columns) {
        double zero = Math.max(1e-12 * nodes.get(0).value, 1e-6 * nodes.get(nodes.size() / 2).value);
        return new Spectrum(nodes.stream().filter(node -> node.value > zero).toList(), depth, columns);
    }

    public static double count(List<Node> nodes) {
        return nodes.stream().mapToDouble(Node::count).sum();
    }

    /** The average of a function over the eigenvalues that these nodes stand for. */
    public static double average(List<Node> nodes, DoubleUnaryOperator function) {
        return Vectors.total(Vectors.of(nodes, node -> node.count * function.applyAsDouble(node.value))) / count(nodes);
    }

    /** The number of nonzero eigenvalues. */
    public double rank() {
        return count(nodes);
    }

    public double aspectRatio() {
        return Math.min(1, rank() / columns);
    }

    /** All nodes but the first few. */
    public List<Node> below(int first) {
        return nodes.subList(first, nodes.size());
    }
}
