package org.oamp.model;

import java.util.List;
import java.util.OptionalInt;
import org.oamp.api.Interval;
import org.oamp.distribution.Intervals;
import org.oamp.spectrum.Spectrum;
import org.oamp.spectrum.Spectrum.Node;
import org.oamp.theory.Outlier;
import org.oamp.theory.SignalPrecision;

/** The noise as the matrix's own spectrum shows it, once the outliers are set aside. */
final class LearnedNoise implements NoiseModel {
    private final double aspectRatio;
    private final int clear;
    private final List<Node> above;
    private final List<Node> rest;
    private final List<Node> inner;
    private final List<Node> bulk;
    private final List<Interval> support;
    private final NoisePotential potential;

    LearnedNoise(Spectrum spectrum, OptionalInt rank) {
        aspectRatio = spectrum.aspectRatio();
        clear = Edge.clearOutliers(spectrum);
        int signals = Math.max(clear, credibleOutliers(spectrum, rank.orElse(0)));
        above = spectrum.nodes().subList(0, signals);
        rest = spectrum.below(signals);
        Bands bands = Bands.find(rest, signals);
        inner = bands.inner();
        bulk = bands.bulk();
        support = bands.support();
        potential = new NoisePotential(bulk, aspectRatio);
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
        // At a square-root edge, the largest eigenvalue lies about an eighth of the clear gap short of it.
        return bulk.get(0).value() + Edge.clearGap(bulk) / 8;
    }

    @Override
    public double detectionLevel() {
        return bulk.get(0).value() + Edge.clearGap(bulk);
    }

    @Override
    public boolean expectsMoreOutliers(double theta) {
        return false;
    }

    @Override
    public List<String> warnings() {
        if (clear == above.size()) {
            return List.of();
        }
        return List.of("No clear gap parts component " + above.size()
                + " from the noise. It is taken for a signal because the rank was given.");
    }

    /**
     * A user who names a rank needs less proof: a likely gap, or a vector that would be more signal than noise. The second
     * serves spectra that thin out with no gap at all, as those of images do.
     */
    private static int credibleOutliers(Spectrum spectrum, int rank) {
        int likely = Edge.likelyOutliers(spectrum.nodes(), rank);
        for (int count = Math.min(rank, spectrum.nodes().size() - 3); count > likely; count--) {
            double eigenvalue = spectrum.nodes().get(count - 1).value();
            Transform s = transform(spectrum.below(count), eigenvalue);
            if (Outlier.at(eigenvalue, spectrum.aspectRatio(), s.value(), s.slope())
                    .filter(outlier -> outlier.massU() > 0.5)
                    .isPresent()) {
                return count;
            }
        }
        return likely;
    }

    private static Transform transform(List<Node> nodes, double x) {
        return new Transform(
                Spectrum.average(nodes, y -> 1 / (x - y)), -Spectrum.average(nodes, y -> 1 / ((x - y) * (x - y))));
    }
}
