package org.oamp.denoiser;

import java.util.Arrays;
import java.util.List;
import org.oamp.api.Posterior;
import org.oamp.distribution.SignalPrior;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;

/** A plugin's prior, for each component independently. */
record GivenPrior(SignalPrior prior, Workers workers) implements SidePrior {
    @Override
    public boolean isLearned() {
        return false;
    }

    @Override
    public boolean isSymmetric() {
        return prior.isSymmetric();
    }

    @Override
    public int groupSize() {
        return 1;
    }

    @Override
    public Denoiser newDenoiser() {
        return (observations, noise) -> {
            List<Posterior> rows = posteriors(observations, noise.get(0, 0));
            Block variances = Block.of(rows.size(), 1, (i, j) -> rows.get(i).variance());
            return new Posteriors(
                    Block.of(rows.size(), 1, (i, j) -> rows.get(i).mean()),
                    variances,
                    SmallMatrix.row(variances.mean(0)));
        };
    }

    @Override
    public double logLikelihood(Block observations, double noiseVariance) {
        return posteriors(observations, noiseVariance).stream()
                .mapToDouble(Posterior::logEvidence)
                .sum();
    }

    private List<Posterior> posteriors(Block observations, double noiseVariance) {
        return workers
                .overRanges(
                        observations.length(),
                        (from, to) -> Arrays.stream(observations.vector(0), from, to)
                                .mapToObj(y -> prior.posterior(y, noiseVariance))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }
}
