package org.oamp.solver.prior;

import java.util.List;
import java.util.function.IntFunction;
import org.oamp.api.Posterior;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.distribution.SignalPrior;

/** A plugin's prior, for each component independently. */
public record GivenPrior(SignalPrior prior) implements RowPrior {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public Posteriors posteriors(Sample sample) {
        List<Posterior> rows = each(sample);
        Block means = Block.of(Vectors.of(rows, Posterior::mean));
        double[] variances = Vectors.of(rows, Posterior::variance);
        return new Posteriors(
                means, Block.of(variances), SmallMatrix.row(Vectors.meanProduct(variances, sample.weights())));
    }

    @Override
    public double blurredDensity(int component, double value, double variance) {
        return Math.exp(prior.posterior(value, variance).logEvidence());
    }

    double logLikelihood(List<Sample> samples) {
        return Vectors.total(Vectors.of(samples, own -> Vectors.total(Vectors.of(each(own), Posterior::logEvidence))));
    }

    private List<Posterior> each(Sample sample) {
        double variance = sample.noise().get(0, 0);
        IntFunction<Posterior> row =
                i -> prior.posterior(sample.observations().get(i, 0), variance * sample.levels()[i]);
        List<List<Posterior>> parts = Workers.idle()
                .overRanges(sample.rows(), (from, to) -> Vectors.each(to - from, i -> row.apply(from + i)));
        return Vectors.joined(parts);
    }
}
