package org.oamp.theory.distribution;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.oamp.api.Interval;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.quadrature.AdaptivePanels;
import org.oamp.numerics.quadrature.Segment;

/** The continuous part of a prior, on the plugin's own scale and not normalised. */
final class PriorDensity {
    private static final double TOLERANCE = 1e-8;

    /** The plugin's scale is unknown, so the first cuts are at every power of two in this range, and beyond if needed. */
    private static final int OCTAVES = 24;

    private static final int MOST_OCTAVES = 300;

    /** A piece that adds less than e^-30 of the posterior's weight is skipped. */
    private static final double NEGLIGIBLE_LOG_WEIGHT = 30;

    private final DoubleUnaryOperator density;
    private final Segment panels;

    PriorDensity(List<Interval> support, DoubleUnaryOperator density) {
        this.density = PluginChecks.nonNegative(density);
        List<Segment> first = PluginChecks.ordered(support).stream()
                .flatMap(piece -> firstPanels(piece).stream())
                .toList();
        panels = AdaptivePanels.refine(first, this.density, TOLERANCE, 0);
    }

    Segment panels() {
        return panels;
    }

    /** Adds the density times exp(-(x - observation)^2 / (2 noise^2)). */
    void addPosterior(double observation, double noise, PosteriorSum sum) {
        add(panels, observation, noise, sum);
    }

    private void add(Segment panel, double observation, double noise, PosteriorSum sum) {
        double distance = distance(panel, observation) / noise;
        double logPeak = -distance * distance / 2;
        if (!(panel.mass() > 0) || Math.log(panel.mass()) + logPeak < sum.logWeight() - NEGLIGIBLE_LOG_WEIGHT) {
            return;
        }
        double radius = panel.radius() / noise;
        // Within these limits the likelihood is a polynomial on the panel, to about 1e-7.
        if ((radius <= 1.2 && radius * distance <= 2.5) || !panel.canSplit()) {
            addNodes(panel, observation, noise, logPeak, sum);
            return;
        }
        List<Segment> halves = panel.split(density);
        int nearer = distance(halves.get(0), observation) <= distance(halves.get(1), observation) ? 0 : 1;
        add(halves.get(nearer), observation, noise, sum);
        add(halves.get(1 - nearer), observation, noise, sum);
    }

    private static void addNodes(Segment panel, double observation, double noise, double logPeak, PosteriorSum sum) {
        double centre = panel.low() + panel.radius();
        double weight = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < panel.size(); i++) {
            double z = (panel.node(i) - observation) / noise;
            double term = panel.massAt(i) * Math.exp(-z * z / 2 - logPeak);
            double offset = panel.node(i) - centre;
            weight += term;
            first += term * offset;
            second += term * offset * offset;
        }
        if (weight > 0) {
            double offset = first / weight;
            sum.add(Math.log(weight) + logPeak, centre + offset, Math.max(0, second / weight - offset * offset));
        }
    }

    private static double distance(Segment panel, double x) {
        return Math.max(0, Math.max(panel.low() - x, x - panel.high()));
    }

    private List<Segment> firstPanels(Interval piece) {
        double reach = Math.max(reach(piece.low(), piece), reach(piece.high(), piece));
        DoubleStream.Builder cuts =
                DoubleStream.builder().add(0).add(piece.low()).add(piece.high());
        for (double x = Math.scalb(1.0, -OCTAVES); x <= reach; x *= 2) {
            cuts.add(x).add(-x);
        }
        return AdaptivePanels.between(cuts.build().filter(x -> Double.isFinite(x) && piece.contains(x)), density);
    }

    /** How far to go toward one end of a piece before the rest of the second moment is negligible. */
    private double reach(double end, Interval piece) {
        if (Double.isFinite(end)) {
            return Math.abs(end);
        }
        double total = 0;
        double last = 0;
        double x = Math.scalb(Math.signum(end), -OCTAVES);
        for (int octave = -OCTAVES; octave < MOST_OCTAVES; octave++, x *= 2) {
            if (piece.contains(x)) {
                last = Segment.sample(Math.min(x, 2 * x), Math.max(x, 2 * x), density)
                        .integrate(t -> t * t);
                total += last;
                if (octave >= OCTAVES && last <= 1e-14 * total) {
                    break;
                }
            }
        }
        if (last > 1e-6 * total) {
            throw new InvalidInputException(
                    "the tails are too heavy: the second moment does not converge, or does so too slowly to be computed");
        }
        return Math.abs(2 * x);
    }
}
