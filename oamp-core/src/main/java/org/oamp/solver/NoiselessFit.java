package org.oamp.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.Status;
import org.oamp.denoiser.Posteriors;
import org.oamp.matrix.Operator;
import org.oamp.solver.Solution.Signal;
import org.oamp.spectrum.SpectralEngine;
import org.oamp.spectrum.Spectrum;
import org.oamp.theory.Sides;

/** The answer for a matrix of exactly low rank, which has no noise to model. It is PCA's. */
final class NoiselessFit {
    private NoiselessFit() {}

    static boolean applies(Spectrum spectrum, Operator operator) {
        // Fewer nonzero eigenvalues than this leave no bulk to measure.
        return spectrum.rank() < Math.min(12, operator.rows() / 2.0);
    }

    static Solution solve(Problem problem, SpectralEngine engine) {
        Operator operator = problem.operator();
        List<Spectrum.Node> nodes = engine.spectrum().nodes();
        int rank = problem.assumptions().rank().orElse(nodes.size());
        List<Signal> signals = IntStream.range(0, rank)
                .mapToObj(c -> c < nodes.size()
                        ? new Signal(
                                true,
                                Math.sqrt(nodes.get(c).value()),
                                nodes.get(c).value() / operator.sumOfSquares(),
                                new Sides<>(1.0, 1.0))
                        : new Signal(false, 0, 0, Components.chance(operator)))
                .toList();
        Components components = Components.ofPca(rank, engine, operator);
        Sides<Posteriors> posteriors = components.completed(
                components.shrunk(signals.stream()
                        .filter(Signal::detected)
                        .map(Signal::pcaCos2)
                        .toList()),
                true);
        return new Solution(
                posteriors,
                components.pcaAlignedWith(posteriors),
                signals,
                1,
                0,
                0,
                Status.CONVERGED,
                List.of("The matrix has rank " + nodes.size()
                        + " and no noise beyond it, so the components are PCA's."));
    }
}
