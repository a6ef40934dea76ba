package org.oamp.solver.law;

import java.util.List;
import java.util.stream.Stream;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.spectrum.Subspace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the engine sharpen its spectrum until the model that follows from it can be relied on. */
public final class Survey {
    private static final Logger LOG = LoggerFactory.getLogger(Survey.class);

    /** The angle between a Ritz vector and the true one that does for all but the top outliers. */
    private static final double OTHER_ANGLE = 3e-2;

    /** An inner outlier that holds a useful share of a signal has shown itself by this step. */
    private static final int LEARNING_DEPTH = 30;

    private Survey() {}

    public static FittedModel run(SpectralEngine engine, int rows, Assumptions assumptions) {
        // Eigenvalues at an edge are rows^(-2/3) apart, and Lanczos resolves the square of one over its depth.
        int edgeDepth = (int) (3 * Math.cbrt(rows));
        int forLaw = assumptions.law().isEmpty() ? LEARNING_DEPTH : 0;
        engine.deepenTo(Math.max(forLaw, assumptions.rank().isEmpty() ? edgeDepth : 0));
        while (true) {
            Spectrum spectrum = engine.spectrum();
            FittedModel model = FittedModel.of(spectrum, rows, assumptions);
            LOG.debug("Spectrum of depth {}, with {} components", spectrum.depth(), model.rank());
            boolean seekingMore = model.top().size() < model.rank() && spectrum.depth() < edgeDepth;
            if ((!seekingMore && isResolved(model, spectrum)) || !engine.refine()) {
                return model;
            }
        }
    }

    /** Whether a stray's vector is good enough to be treated apart from the bulk. */
    public static boolean isResolved(Node stray, BulkModel noise) {
        return isWithin(OTHER_ANGLE, stray, noise.bulk());
    }

    private static boolean isResolved(FittedModel model, Spectrum spectrum) {
        BulkModel noise = model.noise();
        int reported = Math.min(model.rank(), spectrum.nodes().size());
        List<Node> unreported = spectrum.below(reported);
        return model.top().stream().allMatch(spike -> isWithin(Subspace.TOLERANCE, spike.node(), noise.bulk()))
                && spectrum.nodes().stream().limit(reported).allMatch(node -> isWithin(OTHER_ANGLE, node, unreported))
                && model.inner().stream().allMatch(spike -> isResolved(spike.node(), noise))
                && model.top().stream()
                        .noneMatch(spike ->
                                noise.law().expectsMoreOutliers(spike.outlier().theta()));
    }

    private static boolean isWithin(double angle, Node node, List<Node> others) {
        // A neighbour that stands for less than half an eigenvalue is most likely a passing Ritz value.
        Stream<Node> real = others.stream().filter(other -> other.count() >= 0.5);
        return real.allMatch(other -> node.residual() <= angle * Math.abs(node.value() - other.value()));
    }
}
