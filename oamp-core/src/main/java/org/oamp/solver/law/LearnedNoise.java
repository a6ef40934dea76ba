package org.oamp.solver.law;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.api.Interval;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Outlier;
import org.oamp.theory.SignalPrecision;
import org.oamp.theory.distribution.Intervals;

/** The noise as the matrix's own spectrum shows it, once the outliers are set aside. */
final class LearnedNoise implements BulkModel {
    /** At an edge, the nodes this far past the last outlier are packed too closely to look like signals. */
    private static final int DEPTH_OF_TAIL = 3;

    private final double aspectRatio;
    private final int clear;
    private final double detectionLevel;
    private final boolean hasEdge;
    private final List<Node> above;
    private final List<Node> rest;
    private final List<Node> inner;
    private final List<Node> bulk;
    private final List<Interval> support;
    private final NoisePotential potential;

    LearnedNoise(Spectrum spectrum, Assumptions assumptions) {
        aspectRatio = spectrum.aspectRatio();
        clear = Edge.clearOutliers(spectrum);
        int signals =
                Math.max(clear, credibleOutliers(spectrum, assumptions.rank().orElse(0)));
        // In a very small matrix even white noise has its eigenvalues far apart.
        hasEdge = Double.isFinite(WhiteNoise.detectionLevel(spectrum.below(clear), spectrum.columns()))
                || IntStream.range(0, DEPTH_OF_TAIL)
                        .noneMatch(more -> isMostlySignal(spectrum, clear + DEPTH_OF_TAIL + more));
        detectionLevel = Edge.clearLevel(spectrum, signals);
        above = spectrum.nodes().subList(0, signals);
        rest = spectrum.below(signals);
        Bands bands = Bands.find(rest, signals);
        inner = bands.inner();
        bulk = bands.bulk();
        support = bands.support();
        potential = new NoisePotential(bulk, aspectRatio, spectrum.countVariance());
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
        return Spectrum.average(rest, x -> x);
    }

    @Override
    public Transform transformOffBulk(double eigenvalue) {
        return transform(bulk, eigenvalue);
    }

    @Override
    public SignalPrecision precisionInBulk(double theta, double eigenvalue) {
        return potential.precision(theta, Intervals.nearest(support, eigenvalue));
    }

    @Override
    public double nullPrecision(double theta) {
        return potential.nullPrecision(theta, bulk);
    }

    @Override
    public double edge() {
        return Math.min(Edge.extrapolated(bulk), detectionLevel);
    }

    @Override
    public double detectionLevel() {
        return detectionLevel;
    }

    @Override
    public boolean expectsMoreOutliers(double theta) {
        return false;
    }

    @Override
    public int clearOutliers() {
        return clear;
    }

    @Override
    public boolean fitsSpectrum() {
        return hasEdge;
    }

    @Override
    public double density(double eigenvalue) {
        return Intervals.nearest(support, eigenvalue) == eigenvalue ? potential.density(eigenvalue) : 0;
    }

    /**
     * A user who names a rank needs less proof: a likely gap, or a vector that would be more signal than noise. The second
     * serves spectra that thin out with no gap at all, as those of images do.
     */
    private static int credibleOutliers(Spectrum spectrum, int rank) {
        int likely = Edge.likelyOutliers(spectrum.nodes(), rank);
        return IntStream.rangeClosed(likely + 1, rank)
                .filter(count -> isMostlySignal(spectrum, count))
                .max()
                .orElse(likely);
    }

    /** Whether the last of the first {@code count} nodes, taken as an outlier, would hold over half of its signal. */
    private static boolean isMostlySignal(Spectrum spectrum, int count) {
        if (count > spectrum.nodes().size() - 3) {
            return false;
        }
        double eigenvalue = spectrum.nodes().get(count - 1).value();
        Transform s = transform(spectrum.below(count), eigenvalue);
        return Outlier.at(eigenvalue, spectrum.aspectRatio(), s.value(), s.slope())
                .filter(outlier -> outlier.massU() > 0.5)
                .isPresent();
    }

    private static Transform transform(List<Node> nodes, double x) {
        return new Transform(
                Spectrum.average(nodes, y -> 1 / (x - y)), -Spectrum.average(nodes, y -> 1 / ((x - y) * (x - y))));
    }
}
