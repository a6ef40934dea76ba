package org.oamp.solver.law;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;

/**
 * Tells outliers from the edge of a bulk whose law is unknown. A gap counts when it is wide beside the span of the
 * eigenvalues that follow, so the tests need neither a scale nor a shape.
 */
final class Edge {
    /** A choice: a mean of ten spacings is known to a third, and ten eigenvalues still lie near the edge. */
    static final int WINDOW = 10;

    /**
     * The hardest edge allowed for is one of independent eigenvalues whose density falls like the square of the distance, so
     * that the j-th lies about j^(1/3) inside it. The first gap there exceeds this about 2 times in 100.
     */
    private static final double SOFT_EDGE_GAP = 1.3;

    /** The span of so many eigenvalues is known to a sixth. */
    private static final int SOFT_WINDOW = 40;

    /** The chance that a gap passes for likely among independent spacings of equal mean: a chosen rate of false alarms. */
    private static final double LIKELY = 0.035;

    private Edge() {}

    /** How many of the largest nodes stand clear of the bulk, when nothing says that any should. */
    static int outliers(Spectrum spectrum) {
        List<Node> nodes = spectrum.nodes();
        int most = Math.min(Decomposer.MOST_COMPONENTS, nodes.size() / 4);
        return lastPassing(nodes, most, count -> nodes.get(count - 1).value() > clearLevel(spectrum, count));
    }

    /** How large an eigenvalue must be to stand clear of all but the first few nodes. */
    static double clearLevel(Spectrum spectrum, int first) {
        List<Node> rest = spectrum.below(first);
        double window = Math.max(2, Math.min(SOFT_WINDOW, spectrum.rank() / 4));
        // The divisor is the expected span on the scale where the j-th eigenvalue lies j^(1/3) inside the edge.
        double soft = span(rest, window) * SOFT_EDGE_GAP / (Math.cbrt(window + 1.5) - Math.cbrt(1.9));
        // Deeper gaps must be wider, so that the many that are tried add up to few false alarms. The factor and the
        // power are choices, not derived.
        double local = likelyGap(rest) * Math.max(1.25, Math.pow(first, 0.4));
        return rest.get(0).value() + Math.max(soft, local);
    }

    /** How many of the first nodes, which run from an edge inward, stand apart when up to {@code expected} should. */
    static int likelyOutliers(List<Node> nodes, int expected) {
        IntToDoubleFunction gap = count ->
                Math.abs(nodes.get(count - 1).value() - nodes.get(count).value());
        return lastPassing(
                nodes, expected, count -> gap.applyAsDouble(count) > likelyGap(nodes.subList(count, nodes.size())));
    }

    private static int lastPassing(List<Node> nodes, int most, IntPredicate passes) {
        int single = Vectors.leading(nodes.size(), j -> nodes.get(j).count() < Bands.LARGEST_OUTLIER_COUNT);
        int last = Math.min(Math.min(most, single), nodes.size() - 3);
        return IntStream.rangeClosed(1, last).filter(passes).max().orElse(0);
    }

    /** Among independent spacings of equal mean, a gap exceeds c spans of r of them with probability (1 + c)^-r. */
    private static double likelyGap(List<Node> nodes) {
        int window = Math.min(WINDOW, nodes.size() - 1);
        double edge = nodes.get(0).value();
        double span = Math.abs(edge - nodes.get(window).value());
        // The floor keeps rounding in a flat spectrum from passing for a gap.
        return Math.max(1e-6 * edge, window == 0 ? 0 : span * (Math.pow(LIKELY, -1.0 / window) - 1));
    }

    /** The distance from the first node to the one that lies this many eigenvalues further in. */
    private static double span(List<Node> nodes, double eigenvalues) {
        int last = 0;
        for (double passed = 0; passed < eigenvalues && last + 1 < nodes.size(); last++) {
            passed += nodes.get(last).count();
        }
        return nodes.get(0).value() - nodes.get(last).value();
    }
}
