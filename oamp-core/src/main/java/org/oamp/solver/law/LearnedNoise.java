package org.oamp.solver.law;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.api.Interval;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Outlier;
import org.oamp.theory.SignalPrecision;
import org.oamp.theory.distribution.Intervals;

/** The noise as the matrix's own spectrum shows it, once the outliers are set aside. */
record LearnedNoise(List<Node> bulk, List<Interval> support, NoisePotential potential) implements BulkModel.Transforms {
    static BulkModel fit(Spectrum spectrum, Assumptions assumptions) {
        int outliers = assumptions.whiteOutliers().orElseGet(() -> Edge.outliers(spectrum));
        int most = (int) Math.min(assumptions.rank().orElse(0), Math.round(spectrum.rank()) / 2);
        int signals = Math.max(outliers, credibleOutliers(spectrum, most));
        List<Node> rest = spectrum.below(signals);
        Bands bands = Bands.find(rest, signals);
        // At an edge, the nodes a few past the last outlier are packed too closely to look like signals.
        boolean thinsOut = IntStream.range(outliers + 3, outliers + 6).anyMatch(n -> isMostlySignal(spectrum, n));
        boolean hasEdge = (assumptions.whiteOutliers().isPresent() || !thinsOut) && !bands.isToppedBySignal();
        List<Node> bulk = bands.bulk();
        double ratio = spectrum.aspectRatio();
        LearnedNoise law = new LearnedNoise(bulk, bands.support(), new NoisePotential(bulk, ratio));
        List<Node> above = spectrum.nodes().subList(0, signals);
        double level = Edge.clearLevel(spectrum, signals);
        return new BulkModel(
                above, bands.inner(), bulk, ratio, Spectrum.average(rest, x -> x), level, outliers, hasEdge, law);
    }

    @Override
    public BulkModel.OffBulk offBulk(double eigenvalue) {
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
    public boolean expectsMoreOutliers(double theta) {
        return false;
    }

    @Override
    public double density(double eigenvalue) {
        return Intervals.nearest(support, eigenvalue) == eigenvalue ? potential.density(eigenvalue) : 0;
    }

    /** A user who names a rank needs less proof: a likely gap, or a vector that would be more signal than noise. */
    private static int credibleOutliers(Spectrum spectrum, int rank) {
        int likely = Edge.likelyOutliers(spectrum.nodes(), rank);
        int count = rank;
        while (count > likely && !isMostlySignal(spectrum, count)) {
            count--;
        }
        return count;
    }

    /** Whether the last of the first {@code count} nodes, taken as an outlier, would hold over half of its signal. */
    private static boolean isMostlySignal(Spectrum spectrum, int count) {
        if (count > spectrum.nodes().size() - 3) {
            return false;
        }
        double eigenvalue = spectrum.nodes().get(count - 1).value();
        BulkModel.OffBulk s = transform(spectrum.below(count), eigenvalue);
        Optional<Outlier> outlier = Outlier.at(eigenvalue, spectrum.aspectRatio(), s.value(), s.slope());
        return outlier.isPresent() && outlier.get().massU() > 0.5;
    }

    private static BulkModel.OffBulk transform(List<Node> nodes, double x) {
        double slope = -Spectrum.average(nodes, y -> 1 / ((x - y) * (x - y)));
        return new BulkModel.OffBulk(Spectrum.average(nodes, y -> 1 / (x - y)), slope);
    }
}
