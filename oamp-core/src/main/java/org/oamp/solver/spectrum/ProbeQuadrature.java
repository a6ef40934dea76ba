package org.oamp.solver.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.solver.spectrum.Spectrum.Node;

/**
 * Turns a Lanczos run from random probes into a spectrum.
 *
 * <p>The probes' weight on a Ritz vector estimates how many eigenvalues it stands for. Two things are known exactly and
 * replace some of that chance: a converged node is one eigenvalue, and all of them add up to the sum of squares.
 */
final class ProbeQuadrature {
    /**
     * Lanczos leaves stray Ritz values in gaps, which carry next to no weight. With eight probes, a true eigenvalue gets
     * so little less than once in 10,000.
     */
    private static final double STRAY_COUNT = 0.05;

    /** A converged node with more weight than this is a repeated eigenvalue. */
    private static final double LARGEST_SINGLE_COUNT = 6;

    private static final double CONVERGED_OVER_SPACING = 0.1;

    private ProbeQuadrature() {}

    static Spectrum of(BlockLanczos lanczos, SymmetricEigen ritz, Operator operator) {
        SmallMatrix probes = lanczos.expandStart(ritz).coordinates();
        double perWeight = operator.rows() / probes.dot(probes);
        boolean whole = ritz.order() == operator.rows();
        List<Node> weighed = new ArrayList<>();
        for (int i = 0; i < ritz.order(); i++) {
            double count = whole ? 1 : perWeight * probes.rowAt(i).dot(probes.rowAt(i));
            weighed.add(new Node(i, ritz.value(i), count, lanczos.residual(ritz, i)));
        }
        weighed.removeIf(node -> !(node.count() >= STRAY_COUNT || node.residual() < 1e-6 * node.value()));
        List<Node> exact = new ArrayList<>();
        List<Node> estimated = new ArrayList<>();
        for (int i = 0; i < weighed.size(); i++) {
            Node node = weighed.get(i);
            if (node.count() < LARGEST_SINGLE_COUNT && node.residual() < CONVERGED_OVER_SPACING * spacing(weighed, i)) {
                exact.add(withCount(node, 1));
            } else {
                estimated.add(node);
            }
        }
        double restOfTrace = operator.sumOfSquares()
                - exact.stream().mapToDouble(Node::value).sum();
        List<Node> nodes = Stream.concat(exact.stream(), tilted(estimated, operator.rows() - exact.size(), restOfTrace))
                .sorted(Comparator.comparingInt(Node::index))
                .toList();
        return Spectrum.withoutZeros(
                nodes, lanczos.isComplete() ? Spectrum.EXACT : lanczos.steps(), operator.columns());
    }

    /** The smallest change of the counts that gives them this total and this trace. */
    private static Stream<Node> tilted(List<Node> nodes, int count, double trace) {
        double mean = Spectrum.average(nodes, x -> x);
        double variance = Spectrum.average(nodes, x -> (x - mean) * (x - mean));
        double slope = variance > 1e-12 * mean * mean ? (trace / count - mean) / variance : 0;
        double factor = count / Spectrum.count(nodes);
        return nodes.stream()
                .map(node -> withCount(node, node.count() * factor * Math.max(0.5, 1 + slope * (node.value() - mean))));
    }

    private static double spacing(List<Node> nodes, int i) {
        IntToDoubleFunction gapAfter = j -> j < 0 || j + 1 == nodes.size()
                ? Double.POSITIVE_INFINITY
                : nodes.get(j).value() - nodes.get(j + 1).value();
        return Math.min(gapAfter.applyAsDouble(i - 1), gapAfter.applyAsDouble(i));
    }

    private static Node withCount(Node node, double count) {
        return new Node(node.index(), node.value(), count, node.residual());
    }
}
