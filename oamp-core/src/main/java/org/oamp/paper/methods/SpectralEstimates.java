package org.oamp.paper.methods;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.Signs;
import org.oamp.numerics.linalg.Block;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.solver.law.Spike;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.start.Outliers;
import org.oamp.solver.start.SpectralStart;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Outlier;
import org.oamp.theory.Sides;
import org.oamp.theory.signs.MomentSigns;
import org.oamp.theory.signs.Moments;
import org.oamp.theory.signs.OutlierVectors;

/** A model's outliers as one matrix has them, and the estimates that are made of their vectors alone. */
public final class SpectralEstimates {
    private final Observed observed;
    private final List<Integer> triplets = new ArrayList<>();
    private final OutlierVectors vectors;

    /** Matches each of these outliers with the nearest eigenvalue that no heavier one has taken. */
    public SpectralEstimates(Observed observed, List<Outlier> outliers) {
        this.observed = observed;
        Decomposition matrix = observed.matrix();
        List<Outlier> heaviestFirst = OutlierVectors.heaviestFirst(outliers).stream()
                .limit(matrix.rank() - 1L)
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

    /** Whether nothing tells the outliers' relative signs: both priors are Gaussian, and there is no side information. */
    public static boolean signsAreHidden(Ensemble ensemble) {
        return !ensemble.hasHints() && ensemble.priors().both().stream().allMatch(Moments::isGaussian);
    }

    /** The outliers that can be combined: all of them, or the heaviest if their signs are hidden. */
    public static List<Outlier> usable(Ensemble ensemble) {
        List<Outlier> outliers = OutlierVectors.heaviestFirst(ensemble.outliers());
        return signsAreHidden(ensemble) ? outliers.stream().limit(1).toList() : outliers;
    }

    /** The top singular vectors. */
    public static Sides<double[]> pca(Decomposition matrix) {
        return matrix.vectors(List.of(0)).map(block -> block.vector(0));
    }

    /** The projection of the true signals on the outliers' vectors, which no other combination beats (Proposition 4). */
    public Sides<double[]> oracle(Sides<double[]> signals) {
        return vectors.vectors()
                .with(
                        signals,
                        (block, signal) -> block.times(block.inner(new Block(signal.length, signal)))
                                .vector(0));
    }

    /** The best combination with estimated signs (Proposition 6). */
    public Sides<double[]> combined(Signs method) {
        return vectors.combine(signs(method));
    }

    /** A sign for each outlier, or zero where it cannot be known. Only the likelihood can weigh side information. */
    public int[] signs(Signs method) {
        Ensemble ensemble = observed.ensemble();
        if (signsAreHidden(ensemble) || (method == Signs.MOMENTS && !ensemble.hasHints())) {
            return MomentSigns.of(vectors, ensemble.priors());
        }
        List<Node> nodes = triplets.stream()
                .map(k -> new Node(k, observed.matrix().eigenvalue(k), 1, 0))
                .toList();
        List<Spike> spikes = IntStream.range(0, nodes.size())
                .mapToObj(j -> new Spike(0, nodes.get(j), vectors.outliers().get(j)))
                .toList();
        return SpectralStart.likeliestSigns(new Outliers(spikes, nodes, vectors.vectors()), observed.sideModels());
    }
}
