package org.oamp.solver.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.oamp.api.Interval;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;

/**
 * A spectrum without its top outliers, cut at its gaps when no law says where they are.
 *
 * @param bands the stretches that hold the bulk, each from the top down
 * @param inner the nodes that stand alone, below the bulk or in its gaps
 */
record Bands(List<List<Node>> bands, List<Node> inner) {
    /** Probes can credit a single eigenvalue with a few, but hardly with more than this. */
    static final double LARGEST_OUTLIER_COUNT = 4;

    /** A gap is wider than this many spans of {@link Edge#WINDOW} nodes nearby. */
    private static final double GAP_OVER_SPAN = 3;

    /** Each signal can put one outlier beside each edge, and centring can put one more. */
    static Bands find(List<Node> nodes, int signals) {
        int perEdge = signals + 1;
        List<List<Node>> bands = new ArrayList<>();
        List<Node> inner = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= nodes.size(); end++) {
            if (end < nodes.size() && !isGapBefore(nodes, end, 2 * perEdge)) {
                continue;
            }
            List<Node> stretch = nodes.subList(start, end);
            boolean areSingle = stretch.stream().allMatch(node -> node.count() < LARGEST_OUTLIER_COUNT);
            if (start > 0 && stretch.size() <= 2 * perEdge && areSingle) {
                inner.addAll(stretch);
            } else {
                int most = Math.min(perEdge, stretch.size() / 4);
                int first = start == 0 ? 0 : Edge.likelyOutliers(stretch, most);
                int last = stretch.size()
                        - Edge.likelyOutliers(
                                Vectors.each(stretch.size(), j -> stretch.get(stretch.size() - 1 - j)), most);
                inner.addAll(stretch.subList(0, first));
                bands.add(stretch.subList(first, last));
                inner.addAll(stretch.subList(last, stretch.size()));
            }
            start = end;
        }
        return new Bands(bands, inner);
    }

    List<Node> bulk() {
        return Vectors.joined(bands);
    }

    /** Whether under half of the spectrum stands apart with nine tenths of the variance, as only a signal of high rank does. */
    boolean isToppedBySignal() {
        double share = Spectrum.count(bands.get(0)) / Spectrum.count(bulk());
        return share < 0.5 && share * Spectrum.average(bands.get(0), x -> x) > 0.9 * Spectrum.average(bulk(), x -> x);
    }

    List<Interval> support() {
        Function<List<Node>, Double> lowest = band -> band.get(band.size() - 1).value();
        Function<List<Node>, Double> highest = band -> Math.nextUp(band.get(0).value());
        return Vectors.each(bands, band -> new Interval(lowest.apply(band), highest.apply(band)));
    }

    /** Compares with the densest window within reach, since outliers may lie between the gap and the next band. */
    private static boolean isGapBefore(List<Node> nodes, int index, int reach) {
        // The first band must be more than a few stragglers, or a heavy tail would be cut off from its bulk.
        if (index <= Edge.WINDOW && Spectrum.count(nodes.subList(0, index)) <= Edge.WINDOW) {
            return false;
        }
        Node upper = nodes.get(index - 1);
        Node lower = nodes.get(index);
        double gap = upper.value() - lower.value() - upper.residual() - lower.residual();
        double span = Double.POSITIVE_INFINITY;
        int last = Math.min(nodes.size() - 1 - Edge.WINDOW, index + reach);
        for (int first = Math.max(0, index - 1 - Edge.WINDOW - reach); first <= last; first++) {
            Node top = nodes.get(first), bottom = nodes.get(first + Edge.WINDOW);
            span = Math.min(span, top.value() - bottom.value());
        }
        return gap > Math.max(GAP_OVER_SPAN * span, 1e-6 * upper.value());
    }
}
