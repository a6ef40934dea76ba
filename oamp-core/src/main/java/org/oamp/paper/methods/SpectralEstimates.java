package org.oamp.paper.methods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Outlier;
import org.oamp.theory.Sides;
import org.oamp.theory.signs.Combination;
import org.oamp.theory.signs.Moments;
import org.oamp.theory.signs.OutlierVectors;
import org.oamp.theory.signs.SignMethod;

/** A model's outliers as one matrix has them, and the estimates that are made of their vectors alone. */
public final class SpectralEstimates {
    private final Observed observed;
    private final List<Integer> triplets = new ArrayList<>();
    private final OutlierVectors vectors;

    /** Matches each of these outliers with the nearest eigenvalue that no heavier one has taken. */
    public SpectralEstimates(Observed observed, List<Outlier> outliers) {
        this.observed = observed;
        Decomposition matrix = observed.matrix();
        List<Outlier> heaviestFirst = OutlierVectors.byMass(outliers).stream()
                .limit(matrix.rank() - 1L)
                .map(outliers::get)
                .toList();
        for (Outlier outlier : heaviestFirst) {
            double target = outlier.eigenvalue() > observed.ensemble().law().upperEdge()
                    ? matrix.eigenvalue(0)
                    : outlier.eigenvalue();
            triplets.add(IntStream.range(0, matrix.rank())
                    .boxed()
                    .filter(k -> !triplets.contains(k))
                    .min(Comparator.comparingDouble(k -> Math.abs(matrix.eigenvalue(k) - target)))
                    .orElseThrow());
        }
        vectors = new OutlierVectors(heaviestFirst, matrix.vectors(triplets));
    }

    /** The model at the strength that the matrix's top outlier shows, which differs from its own at finite sizes. */
    public static Ensemble calibrated(Observed observed) {
        Ensemble ensemble = observed.ensemble();
        double top = observed.matrix().eigenvalue(0);
        if (ensemble.topOutlier().isEmpty() || top <= ensemble.law().upperEdge()) {
            return ensemble;
        }
        Ensemble shown =
                ensemble.withTheta(1 / Math.sqrt(ensemble.masterEquation().cTransform(top)));
        return shown.topOutlier().isPresent() ? shown : ensemble;
    }

    /** Whether nothing tells the outliers' relative signs: both priors are Gaussian, and there is no side information. */
    public static boolean signsAreHidden(Ensemble ensemble) {
        return !ensemble.hasHints() && ensemble.priors().both().stream().allMatch(Moments::isGaussian);
    }

    /** The outliers that can be combined: all of them, or the heaviest if their signs are hidden. */
    public static List<Outlier> usable(Ensemble ensemble) {
        List<Outlier> outliers = ensemble.outliers();
        return OutlierVectors.byMass(outliers).stream()
                .limit(signsAreHidden(ensemble) ? 1 : outliers.size())
                .map(outliers::get)
                .toList();
    }

    /** The top singular vectors. */
    public static Sides<double[]> pca(Decomposition matrix) {
        return matrix.vectors(List.of(0)).map(block -> block.vector(0));
    }

    /** The projection of the true signals on the outliers' vectors, which no other combination beats. */
    public Sides<double[]> oracle(Sides<double[]> signals) {
        return vectors.vectors()
                .with(
                        signals,
                        (block, signal) -> block.times(block.inner(new Block(signal.length, signal)))
                                .vector(0));
    }

    /** The best combination with estimated signs. Side information, where there is any, gives the signs directly. */
    public Combination combined(SignMethod method) {
        if (observed.ensemble().hasHints()) {
            Sides<double[]> nothing = observed.hints().map(hints -> new double[hints.length]);
            return vectors.combine(vectors.signsToward(
                    observed.denoise(nothing, new Sides<>(0.0, 0.0)).map(Denoised::means)));
        }
        return vectors.combine(method.signs(vectors, observed.ensemble().priors()));
    }

    /** From the heaviest down. */
    public OutlierVectors vectors() {
        return vectors;
    }

    /** The place of each in the matrix's spectrum. */
    List<Integer> triplets() {
        return triplets;
    }
}
