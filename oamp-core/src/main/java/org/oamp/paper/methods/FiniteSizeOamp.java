package org.oamp.paper.methods;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.paper.simulation.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.OptimalFilter;
import org.oamp.theory.ScalarChannel;
import org.oamp.theory.Sides;
import org.oamp.theory.SignalPrecision;
import org.oamp.theory.StateEvolution;
import org.oamp.theory.signs.OutlierVectors;

/**
 * Optimal OAMP on one matrix, held to its state evolution by corrections that vanish in the limit.
 *
 * <p>Variances, spectral averages and the strength are measured. Iterates are rescaled. Their coordinate on the heaviest
 * outlier, which the filter would multiply by a number that only averages to the right one, is set to its limit.
 */
final class FiniteSizeOamp {
    /** A sure denoiser would claim infinite precision. */
    private static final double LEAST_VARIANCE = 1e-30;

    private final Observed observed;
    private final Decomposition matrix;
    private final Ensemble ensemble;
    private final OutlierVectors outliers;
    private final List<Integer> triplets;
    private final List<SignalPrecision> precisions;
    private final List<SignalPrecision> bulk;

    FiniteSizeOamp(Observed observed) {
        this.observed = observed;
        matrix = observed.matrix();
        ensemble = SpectralEstimates.calibrated(observed);
        SpectralEstimates found = new SpectralEstimates(observed, ensemble.outliers());
        outliers = found.vectors();
        triplets = found.triplets();
        precisions = IntStream.range(0, matrix.rank()).mapToObj(this::precision).toList();
        bulk = IntStream.range(0, matrix.rank())
                .filter(k -> !triplets.contains(k))
                .mapToObj(precisions::get)
                .toList();
    }

    void run(FirstIterates start, int steps, Consumer<Sides<double[]>> report) {
        boolean linear = SpectralEstimates.signsAreHidden(ensemble);
        Sides<double[]> iterates = start.iterates();
        Sides<Double> overlaps = start.overlaps();
        Sides<Denoised> denoised = observed.denoise(iterates, overlaps);
        report.accept(denoised.map(Denoised::means));
        for (int step = 0; step < steps; step++) {
            Sides<Double> variances =
                    denoised.with(overlaps, (own, w) -> Math.max(LEAST_VARIANCE, Math.min(own.variance(), 1 - w)));
            OptimalFilter filter = new OptimalFilter(
                    ensemble,
                    function -> bulk.stream().mapToDouble(function).sum() / bulk.size(),
                    variances.with(overlaps, ScalarChannel::gain));
            // Lighter outliers are left free, so that a wrong sign can heal, once the messages are able to carry them.
            boolean pinAll = linear || (step == 0 && !start.spectral());
            int[] signs = outliers.signsToward(denoised.map(Denoised::means));
            iterates = filter(filter, messages(denoised, variances, iterates, overlaps), signs, pinAll);
            overlaps = filter.overlaps().map(StateEvolution::clip);
            denoised = observed.denoise(iterates, overlaps);
            report.accept(denoised.map(Denoised::means));
        }
    }

    /** What each denoiser knows beyond what its iterate told it. */
    private static Sides<double[]> messages(
            Sides<Denoised> denoised, Sides<Double> variances, Sides<double[]> iterates, Sides<Double> overlaps) {
        return Sides.of(side -> Vectors.plus(
                Vectors.scaled(1 / variances.get(side), denoised.get(side).means()),
                -ScalarChannel.field(overlaps.get(side)),
                iterates.get(side)));
    }

    private Sides<double[]> filter(OptimalFilter filter, Sides<double[]> messages, int[] signs, boolean pinAll) {
        Sides<double[]> coordinates = matrix.coordinates(messages);
        int pinned = pinAll ? signs.length : Math.min(1, signs.length);
        return Sides.of(side -> {
            double[] own = coordinates.get(side);
            double[] cross = coordinates.get(side.other());
            double[] filtered = Vectors.of(
                    own.length,
                    k -> filter.own(side, precisions.get(k)) * own[k]
                            + filter.cross(side, precisions.get(k)) * cross[k]);
            for (int j = 0; j < pinned; j++) {
                filtered[triplets.get(j)] =
                        signs[j] * outliers.outliers().get(j).cosine(side) * Math.sqrt(matrix.length(side));
            }
            return Vectors.normalised(
                    matrix.rebuild(side, filtered, messages.get(side), own, filter.ownInNullSpace(side)));
        });
    }

    /** A bulk eigenvalue that has strayed past an edge is read as lying on it. */
    private SignalPrecision precision(int triplet) {
        double eigenvalue = matrix.eigenvalue(triplet);
        double read = triplets.contains(triplet) ? eigenvalue : ensemble.law().nearestInSupport(eigenvalue);
        return ensemble.precision(Math.max(read, Math.ulp(matrix.eigenvalue(0))));
    }
}
