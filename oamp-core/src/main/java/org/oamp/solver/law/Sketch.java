package org.oamp.solver.law;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;

/**
 * A spectrum as the user is shown it, in the operator's units.
 *
 * @param scale what the noise's eigenvalues are measured in
 * @param outliers each with its reported component, if any
 * @param density of the bulk's eigenvalues
 * @param detectable about the weakest theta that would stand out
 */
public record Sketch(
        double scale,
        List<Node> bulk,
        Map<Double, OptionalInt> outliers,
        DoubleUnaryOperator density,
        double detectable,
        Optional<FittedModel> model) {
    public static Sketch of(FittedModel model) {
        BulkModel noise = model.noise();
        Map<Double, OptionalInt> outliers = new HashMap<>();
        model.strays().forEach(node -> outliers.put(node.value(), OptionalInt.empty()));
        model.spikes().forEach(spike -> outliers.put(spike.node().value(), owner(spike.component(), model.rank())));
        double detectable = noise.thetaAt(noise.detectionLevel());
        return new Sketch(noise.scale(), noise.bulk(), outliers, noise.law()::density, detectable, Optional.of(model));
    }

    /** That of a spectrum whose first singular values are signals, and for whose noise no law was needed. */
    public static Sketch of(Spectrum spectrum, double[] signals, int rank, double scale, double detectable) {
        Map<Double, OptionalInt> outliers = new HashMap<>();
        for (int c = 0; c < signals.length; c++) {
            outliers.put(signals[c] * signals[c], owner(c, rank));
        }
        int first = 0;
        for (double passed = 0; first < spectrum.nodes().size() && passed + 0.5 < signals.length; first++) {
            passed += spectrum.nodes().get(first).count();
        }
        List<Node> bulk = spectrum.below(first);
        if (bulk.size() < Spectrum.SMALLEST_BULK) {
            return new Sketch(scale, bulk, outliers, x -> 0, detectable, Optional.empty());
        }
        // A whole spectrum is smoothed as far as a histogram of it would be.
        boolean isWhole = spectrum.depth() == Spectrum.EXACT;
        MomentDensity density =
                new MomentDensity(bulk, 2 * (isWhole ? (int) Math.sqrt(bulk.size()) : spectrum.depth()));
        return new Sketch(scale, bulk, outliers, density, detectable, Optional.empty());
    }

    /** The bulk from the largest down. Each step of a survey gives a node for each probe, and two moments. */
    public double[] eigenvalues() {
        if (bulk.size() < Spectrum.SMALLEST_BULK || Spectrum.count(bulk) <= bulk.size()) {
            return Vectors.of(bulk, Node::value);
        }
        int moments = 2 * bulk.size() / Engines.PROBES;
        return (density instanceof MomentDensity own ? own : new MomentDensity(bulk, moments)).quantiles();
    }

    private static OptionalInt owner(int component, int rank) {
        return component < rank ? OptionalInt.of(component) : OptionalInt.empty();
    }
}
