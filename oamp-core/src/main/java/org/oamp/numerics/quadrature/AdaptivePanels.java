package org.oamp.numerics.quadrature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts a non-negative function into panels on each of which it is close to a polynomial. */
public final class AdaptivePanels {
    /** A function that is noisy in its last digits could be split for ever. */
    private static final int MOST_SPLITS = 5_000;

    /** At this share of its first width, a panel on an inverse square root holds 1e-15 of the mass. */
    private static final double NARROWEST = 1e-30;

    private AdaptivePanels() {}

    private record RatedPanel(Segment panel, double firstRadius, double error) {
        RatedPanel(Segment panel, double firstRadius) {
            this(
                    panel,
                    firstRadius,
                    Math.abs(panel.coefficient(Legendre.ORDER - 1)) + Math.abs(panel.coefficient(Legendre.ORDER - 2)));
        }
    }

    /** One panel between each cut and the next. The cuts may come in any order, and may repeat. */
    public static List<Segment> between(DoubleStream cuts, DoubleUnaryOperator function) {
        double[] sorted = cuts.sorted().toArray();
        return IntStream.range(1, sorted.length)
                .filter(i -> sorted[i - 1] < sorted[i])
                .mapToObj(i -> Segment.sample(sorted[i - 1], sorted[i], function))
                .toList();
    }

    /**
     * Halves the panels, worst first, which grades them toward edges, kinks and peaks.
     *
     * @param tolerance the error allowed at each point, relative to the function's size
     * @param width the length over which to average that size, where a first panel is narrower
     * @return a panel that stands for all the pieces
     */
    public static Segment refine(List<Segment> first, DoubleUnaryOperator function, double tolerance, double width) {
        PriorityQueue<RatedPanel> open =
                new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.error * piece.panel.radius()));
        first.forEach(panel -> open.add(new RatedPanel(panel, panel.radius())));
        double total = first.stream().mapToDouble(Segment::mass).sum();
        List<Segment> done = new ArrayList<>();
        int splits = 0;
        while (!open.isEmpty()) {
            RatedPanel piece = open.remove();
            if (splits == MOST_SPLITS || isSettled(piece, total / Math.max(width, 2 * piece.firstRadius), tolerance)) {
                done.add(piece.panel);
                continue;
            }
            splits++;
            total -= piece.panel.mass();
            for (Segment half : piece.panel.split(function)) {
                total += half.mass();
                open.add(new RatedPanel(half, piece.firstRadius));
            }
        }
        done.sort(Comparator.comparingDouble(Segment::low));
        return Segment.join(done);
    }

    private static boolean isSettled(RatedPanel piece, double typical, double tolerance) {
        Segment panel = piece.panel;
        double size = typical + panel.coefficient(0);
        // Rounding the nodes moves a steep function by this much, however narrow the panel.
        double rounding = 16 * Math.abs(panel.coefficient(1)) * Math.ulp(panel.node(0)) / panel.radius();
        return piece.error <= tolerance * size + rounding
                || !panel.canSplit()
                || panel.radius() < NARROWEST * piece.firstRadius;
    }
}
