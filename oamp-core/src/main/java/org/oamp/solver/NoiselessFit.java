package org.oamp.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.common.Status;
import org.oamp.data.Operator;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.Solution.Verdict;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.start.Outliers;
import org.oamp.theory.Sides;

/** The answer for a matrix of exactly low rank, which has no noise to model. It is PCA's. */
final class NoiselessFit {
    private NoiselessFit() {}

    static boolean applies(Spectrum spectrum, Operator operator) {
        // Fewer nonzero eigenvalues than this leave no bulk to measure.
        return spectrum.rank() < Math.min(12, operator.rows() / 2.0);
    }

    static Solution solve(Problem problem, SpectralEngine engine) {
        List<Spectrum.Node> nodes = engine.spectrum().nodes();
        int rank = problem.assumptions().rank().orElse(nodes.size());
        Pca pca = Pca.of(rank, engine, problem, Outliers.none(problem.operator()));
        List<Signal> signals = IntStream.range(0, rank)
                .mapToObj(c -> c < nodes.size()
                        ? new Signal(true, Math.sqrt(nodes.get(c).value()), new Sides<>(1.0, 1.0))
                        : new Signal(false, 0, pca.chance()))
                .toList();
        Sides<Estimate> estimates =
                pca.shrunk(signals.stream().map(Signal::pcaCos2).toList());
        return new Solution(
                estimates,
                signals,
                pca.conventionalSigns(estimates, c -> true),
                pca.vectors(),
                Optional.empty(),
                List.of(),
                Verdict.plain(Status.CONVERGED, true));
    }
}
