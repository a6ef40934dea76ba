package org.oamp.solver.prior;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.solver.prior.Deconvolution.Result;

/** Grows a mixture one cluster at a time, for as long as the likelihood pays for the new parameters. */
final class MixtureSearch {
    private static final int CLUSTERS_TRIED = 2;
    private static final int TRIAL_STEPS = 28;

    private MixtureSearch() {}

    /** The likelihood that is returned is net of the price of the clusters beyond the first. */
    static Result grow(Deconvolution data, int mostClusters, Workers workers) {
        int dimension = data.dimension();
        // A third of the BIC's price: the aim is to predict well, not to count clusters.
        double price = (dimension + 1) * (dimension + 2) / 2.0 * Math.log(data.rows()) / 6;
        // In several dimensions clusters lie far apart, and settle in half the steps.
        int trialSteps = dimension > 2 ? TRIAL_STEPS / 2 : TRIAL_STEPS;
        Result best = data.improve(Mixture.standard(dimension).clusters(), TRIAL_STEPS);
        while (best.clusters().size() < mostClusters) {
            List<List<Cluster>> splits = splits(best.clusters());
            Result trial = Collections.max(
                    workers.map(splits.size(), i -> data.improve(splits.get(i), trialSteps)),
                    Comparator.comparingDouble(Result::logLikelihood));
            Result settled = data.improve(trial.clusters(), 2 * trialSteps);
            if (settled.logLikelihood() < best.logLikelihood() + price) {
                break;
            }
            best = settled;
        }
        return new Result(
                best.clusters(), best.logLikelihood() - price * (best.clusters().size() - 1));
    }

    /** Each of the clusters that hold the most variance, split into two groups or into a core and a tail. */
    private static List<List<Cluster>> splits(List<Cluster> clusters) {
        List<Cluster> widestFirst = clusters.stream()
                .sorted(Comparator.comparingDouble(
                        cluster -> -cluster.weight() * cluster.covariance().trace()))
                .toList();
        List<List<Cluster>> splits = new ArrayList<>();
        for (int i = 0; i < Math.min(CLUSTERS_TRIED, clusters.size()); i++) {
            List<Cluster> others = new ArrayList<>(widestFirst);
            Cluster parent = others.remove(i);
            splits.add(Stream.concat(others.stream(), sideBySide(parent)).toList());
            splits.add(Stream.concat(others.stream(), coreAndTail(parent)).toList());
        }
        return splits;
    }

    // Both splits keep the parent's weight, mean and covariance.

    private static Stream<Cluster> sideBySide(Cluster parent) {
        SymmetricEigen axes = SymmetricEigen.of(parent.covariance().rows(), parent.covariance()::get);
        SmallMatrix step = SmallMatrix.row(axes.vectors().vector(0)).times(0.9 * Math.sqrt(Math.max(0, axes.value(0))));
        SmallMatrix narrowed = parent.covariance().minus(step.transpose().times(step));
        return Stream.of(parent.mean().plus(step), parent.mean().minus(step))
                .map(mean -> new Cluster(parent.weight() / 2, mean, narrowed));
    }

    private static Stream<Cluster> coreAndTail(Cluster parent) {
        return Stream.of(
                new Cluster(
                        0.8 * parent.weight(),
                        parent.mean(),
                        parent.covariance().times(0.1)),
                new Cluster(
                        0.2 * parent.weight(),
                        parent.mean(),
                        parent.covariance().times(4.6)));
    }
}
