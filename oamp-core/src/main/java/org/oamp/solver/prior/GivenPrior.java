package org.oamp.solver.prior;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.api.Posterior;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.theory.distribution.SignalPrior;

/** A plugin's prior, for each component independently. */
public record GivenPrior(SignalPrior prior, Workers workers) implements SidePrior, RowPrior {
    private static final int ROWS_WORTH_THREADS = 500;

    @Override
    public Optional<SignalPrior> given() {
        return Optional.of(prior);
    }

    @Override
    public boolean isSymmetric() {
        return prior.isSymmetric();
    }

    @Override
    public boolean hasMean() {
        return Math.abs(prior.average(x -> x)) > 1e-6;
    }

    @Override
    public int groupSize() {
        return width();
    }

    @Override
    public int width() {
        return 1;
    }

    @Override
    public RowPrior priorFor(List<Sample> samples) {
        return this;
    }

    @Override
    public Posteriors posteriors(Sample sample) {
        List<Posterior> rows = each(sample);
        Block variances = Block.of(rows.size(), 1, (i, j) -> rows.get(i).variance());
        return new Posteriors(
                Block.of(rows.size(), 1, (i, j) -> rows.get(i).mean()),
                variances,
                SmallMatrix.row(variances.rowsScaled(sample.weights()).mean(0)));
    }

    @Override
    public double blurredDensity(int component, double value, double variance) {
        return Math.exp(prior.posterior(value, variance).logEvidence());
    }

    @Override
    public double logLikelihood(List<Sample> samples) {
        return samples.stream()
                .flatMap(sample -> each(sample).stream())
                .mapToDouble(Posterior::logEvidence)
                .sum();
    }

    private List<Posterior> each(Sample sample) {
        double variance = sample.noise().get(0, 0);
        Workers.RangeTask<List<Posterior>> task = (from, to) -> IntStream.range(from, to)
                .mapToObj(i -> prior.posterior(sample.observations().get(i, 0), variance * sample.levels()[i]))
                .toList();
        return sample.rows() < ROWS_WORTH_THREADS
                ? task.run(0, sample.rows())
                : workers.overRanges(sample.rows(), task).stream()
                        .flatMap(List::stream)
                        .toList();
    }
}
