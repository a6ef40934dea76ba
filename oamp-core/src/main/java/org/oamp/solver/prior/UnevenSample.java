package org.oamp.solver.prior;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/** A sample in which some rows have noise of another shape than the rest, as rows with gaps do. */
public final class UnevenSample {
    /** Variances that are within this share of a multiple of the usual ones give error bars within a twentieth of the exact ones. */
    private static final double ALIKE = 0.1;

    private final SmallMatrix noise;
    private final SmallMatrix whitener;
    private final Block observations;
    private final double[] factors;
    private final Map<Integer, SmallMatrix> shapes = new TreeMap<>();

    /** All rows start with the usual noise. */
    public UnevenSample(Sample usual) {
        noise = usual.noise();
        whitener = noise.whitener();
        observations = usual.observations().scaled(c -> 1);
        factors = Vectors.ones(usual.rows());
    }

    /** Moves a row's observation, and gives it its own noise. */
    public void set(int row, SmallMatrix move, SmallMatrix own) {
        int width = own.rows();
        IntStream.range(0, width).forEach(c -> observations.vector(c)[row] += move.get(0, c));
        SmallMatrix relative = whitener.times(own).times(whitener.transpose());
        factors[row] = relative.trace() / width;
        SmallMatrix departure = relative.times(1 / factors[row]).plusIdentity(-1);
        if (departure.dot(departure) > ALIKE * ALIKE * width) {
            shapes.put(row, own.times(1 / factors[row]));
        }
    }

    /** The rows as a channel sees them, each with noise of the usual shape and of its own size. */
    public Sample through(RowChannel channel) {
        Sample sample = channel.alone(new Sample(observations, noise));
        return new Sample(sample.observations(), noise, Vectors.products(factors, sample.levels()), sample.weights());
    }

    /** Denoises what {@link #through} gave, with each row's own shape of noise. Only a mixture has components enough for one. */
    public Estimate estimate(RowPrior prior, Sample sample) {
        Posteriors linear = sample.byItself();
        Posteriors all = prior.posteriors(sample);
        shapes.forEach((row, shape) -> {
            SmallMatrix ownNoise = shape.times(sample.levels()[row]);
            Posteriors own =
                    MixturePosteriors.of((Mixture) prior, sample.observations().rowAt(row), ownNoise);
            Subset place = Subset.range(sample.rows(), row, row + 1);
            place.scatterInto(all.means(), own.means());
            place.scatterInto(all.variances(), own.variances());
            place.scatterInto(linear.variances(), Block.of(1, shape.rows(), (only, c) -> ownNoise.get(c, c)));
        });
        return new Estimate(all, linear, List.of(prior));
    }
}
