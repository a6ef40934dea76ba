package org.oamp.theory.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.Stieltjes;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.quadrature.AdaptivePanels;
import org.oamp.numerics.quadrature.Segment;

/**
 * A plugin's noise law at unit mass, with all that follows from its support and density.
 *
 * <p>Derived transforms are good to about 1e-8, in the bulk and off it, and to 1e-6 exactly at a square-root edge.
 */
public final class SpectralLaw {
    private static final double TOLERANCE = 1e-9;

    /** Averages use the density's own nodes, so there must be enough of them even where it is flat. */
    private static final int FIRST_PANELS = 8;

    private static final int EDGE_HALVINGS = 24;

    private final NoiseLaw law;
    private final List<Interval> support;
    private final DoubleUnaryOperator density;
    private final Segment panels;

    /** Refuses a law that breaks the contract of {@link NoiseLaw}. */
    public SpectralLaw(NoiseLaw law) {
        this.law = law;
        List<Interval> pieces = PluginChecks.ordered(law.support());
        if (pieces.isEmpty()
                || pieces.get(0).low() < 0
                || Double.isInfinite(pieces.get(pieces.size() - 1).high())) {
            throw new InvalidInputException("the support must be bounded and lie in [0, inf), got " + pieces);
        }
        support = joinTouching(pieces);
        density = PluginChecks.nonNegative(law::density);
        List<Double> breakpoints = law.breakpoints();
        List<Segment> first = pieces.stream()
                .flatMap(piece -> AdaptivePanels.between(cuts(piece, breakpoints), density).stream())
                .toList();
        panels = AdaptivePanels.refine(first, density, TOLERANCE, upperEdge() - lowerEdge());
        PluginChecks.positive("total mass", panels.mass());
    }

    public List<Interval> support() {
        return support;
    }

    public double lowerEdge() {
        return support.get(0).low();
    }

    public double upperEdge() {
        return support.get(support.size() - 1).high();
    }

    /** The point of the support that is closest to {@code x}. */
    public double nearestInSupport(double x) {
        return Intervals.nearest(support, x);
    }

    /** The density, taken as zero at the edges themselves. */
    public double density(double x) {
        for (Interval band : support) {
            if (band.low() < x && x < band.high()) {
                return density.applyAsDouble(x) / panels.mass();
            }
        }
        return 0;
    }

    /** S(x - i0). */
    public Stieltjes stieltjes(double x) {
        return law.stieltjes(x)
                .orElseGet(() -> new Stieltjes(panels.principalValue(x) / panels.mass(), Math.PI * density(x)));
    }

    /** S'(x), off the support. */
    public double stieltjesSlope(double x) {
        // S is analytic as far as the support, so this five-point rule errs by about (step / distance)^4.
        double step = Math.abs(x - nearestInSupport(x)) / 256;
        step = Math.max(Math.ulp(x) * 2, (x + step) - x);
        if (x < 2 * step) {
            return -average(t -> 1 / ((x - t) * (x - t)));
        }
        double near = stieltjes(x + step).real() - stieltjes(x - step).real();
        double far = stieltjes(x + 2 * step).real() - stieltjes(x - 2 * step).real();
        return (8 * near - far) / (12 * step);
    }

    public double average(DoubleUnaryOperator function) {
        return panels.integrate(function) / panels.mass();
    }

    public double moment(int order) {
        return law.moment(order).orElseGet(() -> average(x -> Math.pow(x, order)));
    }

    /** The probability of a value below {@code x}. */
    public double cumulative(double x) {
        return panels.massBelow(x) / panels.mass();
    }

    public double quantile(double probability) {
        return law.quantile(probability).orElseGet(() -> panels.locate(probability * panels.mass()));
    }

    /** Even cuts, and cuts graded toward both edges, where S is singular even if the density is not. */
    private static DoubleStream cuts(Interval piece, List<Double> breakpoints) {
        double width = piece.high() - piece.low();
        DoubleStream.Builder cuts = DoubleStream.builder().add(piece.low()).add(piece.high());
        for (int i = 1; i < FIRST_PANELS; i++) {
            cuts.add(piece.low() + width * i / FIRST_PANELS);
        }
        for (int i = 4; i <= EDGE_HALVINGS; i++) {
            cuts.add(piece.low() + Math.scalb(width, -i)).add(piece.high() - Math.scalb(width, -i));
        }
        breakpoints.stream().filter(piece::contains).forEach(cuts::add);
        return cuts.build();
    }

    private static List<Interval> joinTouching(List<Interval> pieces) {
        List<Interval> bands = new ArrayList<>();
        for (Interval piece : pieces) {
            int last = bands.size() - 1;
            boolean touches = last >= 0 && bands.get(last).high() == piece.low();
            bands.add(touches ? new Interval(bands.remove(last).low(), piece.high()) : piece);
        }
        return List.copyOf(bands);
    }
}
