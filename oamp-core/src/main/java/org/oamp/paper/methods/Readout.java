package org.oamp.paper.methods;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.ScalarChannel;
import org.oamp.theory.StateEvolution;

/**
 * How RI-AMP turns one side's iterates into an estimate: it combines them, and takes the posterior mean.
 *
 * @param overlap the combination's squared cosine with the signal
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Readout(double[] weights, double overlap) {
    /** Iterates grow dependent as they settle. This share of each variance keeps the weights from chasing rounding. */
    private static final double RIDGE = 1e-4;

    /** Below the threshold the iterates decay to zero, and those with less variance than this are left out. */
    private static final double LEAST_VARIANCE = 1e-100;

    /** An estimate, with its average derivative in each iterate. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record MeansAndSlopes(double[] means, double[] slopes) {}

    /**
     * The combination of the iterates from {@code first} on with the highest ratio of signal to noise.
     *
     * @param coefficients of the signal in each iterate
     * @param covariances of their noises, as the rows of a lower triangle
     */
    static Readout best(List<Double> coefficients, List<double[]> covariances, int first) {
        int[] used = IntStream.range(first, coefficients.size())
                .filter(s -> covariances.get(s)[s] > LEAST_VARIANCE)
                .toArray();
        int count = used.length;
        SmallMatrix signal = SmallMatrix.of(count, 1, (i, only) -> coefficients.get(used[i]));
        SmallMatrix noise =
                SmallMatrix.of(count, count, (i, j) -> covariances.get(used[Math.max(i, j)])[used[Math.min(i, j)]]);
        SmallMatrix best = noise.plus(RIDGE, SmallMatrix.diagonal(count, i -> noise.get(i, i)))
                .inverse()
                .times(signal);
        double power = Math.pow(best.dot(signal), 2);
        double[] weights = new double[coefficients.size()];
        IntStream.range(0, count).forEach(i -> weights[used[i]] = best.get(i, 0));
        return new Readout(weights, power > 0 ? StateEvolution.clip(power / (power + best.dot(noise.times(best)))) : 0);
    }

    MeansAndSlopes apply(List<double[]> iterates, ScalarChannel channel, double[] hints) {
        double[] combined = Vectors.sum(s -> weights[s], iterates);
        Denoised denoised = Denoised.of(channel, Vectors.normalised(combined), overlap, hints);
        return new MeansAndSlopes(
                denoised.means(), Vectors.scaled(denoised.slope() * Vectors.normaliser(combined), weights));
    }
}
