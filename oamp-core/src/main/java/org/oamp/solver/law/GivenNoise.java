package org.oamp.solver.law;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.oamp.api.Interval;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.MasterEquation;
import org.oamp.theory.SignalPrecision;
import org.oamp.theory.SpectralMeasures;
import org.oamp.theory.distribution.SpectralLaw;

/** A named law, stretched to the scale of the matrix. */
final class GivenNoise implements BulkModel.Transforms {
    /** An inner outlier with less of the signal than this is not worth further passes. */
    private static final double MASS_WORTH_SEEKING = 0.02;

    private final SpectralLaw law;
    private final MasterEquation equation;
    private final Spectrum spectrum;
    private final double aspectRatio;
    private final double scale;
    private final List<Node> inner;
    private final BulkModel model;

    private GivenNoise(Spectrum spectrum, SpectralLaw law, double aspectRatio, double scale, List<Double> thetas) {
        this.spectrum = spectrum;
        this.law = law;
        this.aspectRatio = aspectRatio;
        this.scale = scale;
        equation = new MasterEquation(law, aspectRatio);
        // Where the user expects an outlier, any eigenvalue past the edge is taken for it.
        double atEdge = equation.cTransform(law.upperEdge());
        long expected =
                thetas.stream().filter(theta -> theta * theta * atEdge > 1).count();
        double level = scale * (law.upperEdge() + fluctuation(law.upperEdge(), -1));
        double edge = scale * law.upperEdge() * (1 + 1e-9);
        List<Node> nodes = spectrum.nodes();
        int count = 0;
        while (count < nodes.size() / 2 && nodes.get(count).value() > (count < expected ? edge : level)) {
            count++;
        }
        List<Node> rest = spectrum.below(count);
        Predicate<Node> isInner = node -> node.count() < Bands.LARGEST_OUTLIER_COUNT && isInGap(node.value() / scale);
        List<Node> inGaps = rest.stream().filter(isInner).toList();
        // So many eigenvalues in gaps are not outliers: the law is wrong, as its width will show.
        boolean plausible =
                Spectrum.count(inGaps) <= 2.0 * law.support().size() * (count + 2) && inGaps.size() < rest.size();
        inner = plausible ? inGaps : List.of();
        List<Node> bulk = rest.stream().filter(node -> !inner.contains(node)).toList();
        boolean fits = hasItsWidth(rest) && count < nodes.size() / 2;
        // The edge of a law that does not fit says nothing about the number of signals.
        int outliers = fits ? count : Math.min(count, Edge.outliers(spectrum));
        model = new BulkModel(nodes.subList(0, count), inner, bulk, aspectRatio, scale, level, outliers, fits, this);
    }

    static BulkModel fit(Spectrum spectrum, SpectralLaw law, double aspectRatio, Assumptions assumptions) {
        OptionalDouble given = assumptions.noiseScale();
        double mean = law.moment(1);
        double scale = given.isPresent()
                ? Math.pow(given.getAsDouble(), 2)
                : Spectrum.average(spectrum.below(Edge.outliers(spectrum)), x -> x) / mean;
        // The scale decides which eigenvalues are signals, and the signals' share of the trace decides the scale.
        for (int round = 0; round < 3 && given.isEmpty(); round++) {
            GivenNoise tried = new GivenNoise(spectrum, law, aspectRatio, scale, assumptions.thetas());
            scale = tried.noiseTrace() / spectrum.rank() / mean;
        }
        return new GivenNoise(spectrum, law, aspectRatio, scale, assumptions.thetas()).model;
    }

    @Override
    public BulkModel.OffBulk offBulk(double eigenvalue) {
        double x = eigenvalue / scale;
        return new BulkModel.OffBulk(law.stieltjes(x).real() / scale, law.stieltjesSlope(x) / (scale * scale));
    }

    @Override
    public SignalPrecision precisionInBulk(double theta, double eigenvalue) {
        return measures(theta).precision(justInside(eigenvalue / scale));
    }

    @Override
    public double nullPrecision(double theta) {
        // A square matrix has no null space, and the value that continues the bulk's keeps the filter smooth.
        return aspectRatio == 1
                ? precisionInBulk(theta, 0).vv()
                : Math.min(measures(theta).nullPrecision(), 1e12);
    }

    @Override
    public boolean expectsMoreOutliers(double theta) {
        List<Double> edges = Vectors.each(inner, node -> law.nearestInSupport(node.value() / scale));
        return equation.outliers(theta / Math.sqrt(scale)).stream()
                .filter(root -> root.massU() > MASS_WORTH_SEEKING && isInGap(root.eigenvalue()))
                .anyMatch(root -> !edges.contains(law.nearestInSupport(root.eigenvalue())));
    }

    @Override
    public double density(double eigenvalue) {
        return law.density(eigenvalue / scale) / scale;
    }

    private boolean hasItsWidth(List<Node> rest) {
        double mean = law.moment(1);
        double expected = Math.sqrt(law.average(x -> (x - mean) * (x - mean)));
        double observed = Math.sqrt(Spectrum.average(rest, x -> Math.pow(x / scale - mean, 2)));
        return Math.abs(Math.log(observed / expected)) <= 0.1 + 3 / Math.sqrt(spectrum.rank());
    }

    /** The sum of squares, less the theta^2 that each signal adds to it. */
    private double noiseTrace() {
        List<Node> rest = spectrum.below(model.above().size());
        double trace = Spectrum.count(rest) * Spectrum.average(rest, x -> x);
        for (Node node : model.above()) {
            // The difference is a few mean eigenvalues. The cap keeps rounding in a huge outlier out of it.
            trace += Math.max(
                    0, Math.min(4 * scale * law.upperEdge(), node.value() - Math.pow(model.thetaAt(node.value()), 2)));
        }
        return trace;
    }

    private SpectralMeasures measures(double theta) {
        return new SpectralMeasures(law, aspectRatio, theta / Math.sqrt(scale));
    }

    /** Stays half an eigenvalue away from an edge, where S may be infinite. */
    private double justInside(double x) {
        double nearest = law.nearestInSupport(x);
        for (Interval band : law.support()) {
            if (nearest == band.low() || nearest == band.high()) {
                double inward = nearest == band.low() ? 1 : -1;
                return nearest + inward * Math.min(fluctuation(nearest, inward), band.high() - band.low()) / 2;
            }
        }
        return nearest;
    }

    private boolean isInGap(double x) {
        double edge = law.nearestInSupport(x);
        return x < law.upperEdge() && edge != x && Math.abs(x - edge) > fluctuation(edge, Math.signum(edge - x));
    }

    /**
     * The width next to an edge that holds one eigenvalue. At a square-root edge that is 2.8 Tracy-Widom units, and the
     * outermost eigenvalue overshoots by as much about 3 times in 1,000.
     */
    private double fluctuation(double edge, double inward) {
        return Math.abs(law.quantile(law.cumulative(edge) + inward / spectrum.rank()) - edge);
    }
}
