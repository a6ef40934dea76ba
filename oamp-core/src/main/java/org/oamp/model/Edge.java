package org.oamp.model;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.oamp.spectrum.Spectrum;
import org.oamp.spectrum.Spectrum.Node;

/**
 * Tells outliers from the edge of a bulk whose law is unknown.
 *
 * <p>A gap counts when it is wide beside the span of the next ten nodes, so the test needs neither a scale nor a shape. For
 * independent spacings of equal mean, a gap exceeds c spans of r nodes with probability (1 + c)^-r. Spacings widen toward a
 * real edge, which raises that chance, and eigenvalues repel, which lowers it.
 */
final class Edge {
    static final int WINDOW = 10;
    static final int MOST_OUTLIERS = 50;

    private static final double CLEAR = 1e-3;
    private static final double LIKELY = 0.035;

    private Edge() {}

    /** How many of the largest nodes stand clear of the bulk, when nothing says that any should. */
    static int clearOutliers(Spectrum spectrum) {
        List<Node> nodes = spectrum.nodes();
        // The level falls with depth so that the many gaps that are tried add up to few false alarms.
        return outliers(
                nodes,
                Math.min(MOST_OUTLIERS, nodes.size() / 4),
                count -> Math.min(CLEAR, 10 * CLEAR / (count * count)));
    }

    /** How many of the first nodes, which run from an edge inward, stand apart when up to {@code expected} should. */
    static int likelyOutliers(List<Node> nodes, int expected) {
        return outliers(nodes, expected, count -> LIKELY);
    }

    /** The gap that would put a new node clear of the first of these. */
    static double clearGap(List<Node> nodes) {
        return neededGap(nodes, 0, CLEAR);
    }

    private static int outliers(List<Node> nodes, int most, IntToDoubleFunction level) {
        for (int count = Math.min(most, nodes.size() - 3); count > 0; count--) {
            double gap =
                    Math.abs(nodes.get(count - 1).value() - nodes.get(count).value());
            if (gap > neededGap(nodes, count, level.applyAsDouble(count))
                    && nodes.stream().limit(count).allMatch(node -> node.count() < Bands.LARGEST_OUTLIER_COUNT)) {
                return count;
            }
        }
        return 0;
    }

    private static double neededGap(List<Node> nodes, int first, double level) {
        int window = Math.min(WINDOW, nodes.size() - 1 - first);
        double edge = nodes.get(first).value();
        double span = Math.abs(edge - nodes.get(first + window).value());
        // The floor keeps rounding in a flat spectrum from passing for a gap.
        return Math.max(1e-6 * edge, window == 0 ? 0 : span * (Math.pow(level, -1.0 / window) - 1));
    }
}
