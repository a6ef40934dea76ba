package org.oamp.solver.law;

import java.util.List;
import java.util.OptionalDouble;
import org.oamp.api.Interval;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.MasterEquation;
import org.oamp.theory.SignalPrecision;
import org.oamp.theory.SpectralMeasures;
import org.oamp.theory.distribution.SpectralLaw;

/** A named law, stretched to the scale of the matrix. */
final class GivenNoise implements BulkModel {
    /** An inner outlier with less of the signal than this is not worth further passes. */
    private static final double MASS_WORTH_SEEKING = 0.02;

    private final SpectralLaw law;
    private final MasterEquation equation;
    private final Spectrum spectrum;
    private final double aspectRatio;
    private final double scale;
    private final List<Node> above;
    private final List<Node> inner;
    private final List<Node> bulk;

    private GivenNoise(Spectrum spectrum, SpectralLaw law, double aspectRatio, double scale, List<Double> thetas) {
        this.spectrum = spectrum;
        this.law = law;
        this.aspectRatio = aspectRatio;
        this.scale = scale;
        equation = new MasterEquation(law, aspectRatio);
        // Where the user expects an outlier, any eigenvalue past the edge is taken for it.
        long expected = thetas.stream()
                .filter(theta -> theta * theta * equation.cTransform(law.upperEdge()) > 1)
                .count();
        double level = detectionLevel();
        int count = 0;
        while (count < spectrum.nodes().size() / 2
                && spectrum.nodes().get(count).value() > (count < expected ? edge() * (1 + 1e-9) : level)) {
            count++;
        }
        above = spectrum.nodes().subList(0, count);
        List<Node> rest = spectrum.below(count);
        List<Node> inGaps = rest.stream()
                .filter(node -> node.count() < Bands.LARGEST_OUTLIER_COUNT && isInGap(node.value() / scale))
                .toList();
        // So many eigenvalues in gaps are not outliers: the law is wrong, as fitsSpectrum will say.
        boolean plausible =
                Spectrum.count(inGaps) <= 2.0 * law.support().size() * (count + 2) && inGaps.size() < rest.size();
        inner = plausible ? inGaps : List.of();
        bulk = rest.stream().filter(node -> !inner.contains(node)).toList();
    }

    static GivenNoise fit(Spectrum spectrum, SpectralLaw law, double aspectRatio, Assumptions assumptions) {
        OptionalDouble given = assumptions.noiseScale();
        double mean = law.moment(1);
        double scale = given.isPresent()
                ? Math.pow(given.getAsDouble(), 2)
                : Spectrum.average(spectrum.below(Edge.clearOutliers(spectrum)), x -> x) / mean;
        GivenNoise noise = new GivenNoise(spectrum, law, aspectRatio, scale, assumptions.thetas());
        // The scale decides which eigenvalues are signals, and the signals' share of the trace decides the scale.
        for (int round = 0; round < 3 && given.isEmpty(); round++) {
            noise = new GivenNoise(
                    spectrum, law, aspectRatio, noise.noiseTrace() / spectrum.rank() / mean, assumptions.thetas());
        }
        return noise;
    }

    @Override
    public List<Node> above() {
        return above;
    }

    @Override
    public List<Node> inner() {
        return inner;
    }

    @Override
    public List<Node> bulk() {
        return bulk;
    }

    @Override
    public double aspectRatio() {
        return aspectRatio;
    }

    @Override
    public double scale() {
        return scale;
    }

    @Override
    public Transform transformOffBulk(double eigenvalue) {
        double x = eigenvalue / scale;
        return new Transform(law.stieltjes(x).real() / scale, law.stieltjesSlope(x) / (scale * scale));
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
    public double edge() {
        return scale * law.upperEdge();
    }

    @Override
    public double detectionLevel() {
        return scale * (law.upperEdge() + fluctuation(law.upperEdge(), -1));
    }

    @Override
    public boolean expectsMoreOutliers(double theta) {
        return equation.outliers(theta / Math.sqrt(scale)).stream()
                .filter(root -> root.massU() > MASS_WORTH_SEEKING && isInGap(root.eigenvalue()))
                .anyMatch(root -> inner.stream()
                        .noneMatch(node ->
                                law.nearestInSupport(node.value() / scale) == law.nearestInSupport(root.eigenvalue())));
    }

    @Override
    public int clearOutliers() {
        // The edge of a law that does not fit says nothing about the number of signals.
        return fitsSpectrum() ? above.size() : Math.min(above.size(), Edge.clearOutliers(spectrum));
    }

    @Override
    public double density(double eigenvalue) {
        return law.density(eigenvalue / scale) / scale;
    }

    @Override
    public boolean fitsSpectrum() {
        List<Node> rest = spectrum.below(above.size());
        double mean = law.moment(1);
        double expected = Math.sqrt(law.average(x -> (x - mean) * (x - mean)));
        double observed = Math.sqrt(Spectrum.average(rest, x -> Math.pow(x / scale - mean, 2)));
        double allowed = 0.1 + 3 / Math.sqrt(spectrum.rank());
        return Math.abs(Math.log(observed / expected)) <= allowed
                && above.size() < spectrum.nodes().size() / 2;
    }

    /** The sum of squares, less the theta^2 that each signal adds to it. */
    private double noiseTrace() {
        List<Node> rest = spectrum.below(above.size());
        double trace = Spectrum.count(rest) * Spectrum.average(rest, x -> x);
        // The difference is a few mean eigenvalues. The cap keeps rounding in a huge outlier out of it.
        return trace
                + above.stream()
                        .mapToDouble(node ->
                                Math.max(0, Math.min(4 * edge(), node.value() - Math.pow(thetaAt(node.value()), 2))))
                        .sum();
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
