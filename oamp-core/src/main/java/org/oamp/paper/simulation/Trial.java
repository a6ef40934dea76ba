package org.oamp.paper.simulation;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Hint;
import org.oamp.theory.Sides;

/** One draw from the {@link Simulator}, with its truth. The arrays are the trial's own, and are not copied. */
public final class Trial {
    private final Sides<double[]> signals;
    private final Sides<double[]> hints;
    private final double[] eigenvalues;
    private final Sides<double[]> coordinates;
    private final long basisSeed;
    private final long guessSeed;

    Trial(
            Ensemble ensemble,
            Sides<double[]> signals,
            double[] eigenvalues,
            Sides<double[]> coordinates,
            RandomGenerator random) {
        this.signals = signals;
        this.eigenvalues = eigenvalues;
        // A triplet's sign is arbitrary, and must not give away that of the signal.
        double[] signs = Vectors.of(eigenvalues.length, k -> random.nextBoolean() ? 1 : -1);
        this.coordinates =
                coordinates.map(all -> Vectors.of(all.length, k -> k < signs.length ? signs[k] * all[k] : all[k]));
        basisSeed = random.nextLong();
        guessSeed = random.nextLong();
        hints = ensemble.channels().with(signals, (channel, signal) -> draw(channel.hint(), signal, random));
    }

    public Sides<double[]> signals() {
        return signals;
    }

    /** The side information of each entry. */
    public Sides<double[]> hints() {
        return hints;
    }

    /** Guesses with this cosine, whose noise is independent of the matrix and the hints. */
    public Sides<double[]> guesses(double cosine) {
        SplittableRandom random = new SplittableRandom(guessSeed);
        return signals.map(signal -> draw(new Hint.Guess(cosine), signal, random));
    }

    /**
     * The matrix. Each call has the same singular values and the same cosines with the signals, and draws the rest of the
     * bases anew, so that one method's questions cannot change another's answers.
     */
    public Decomposition matrix() {
        SplittableRandom random = new SplittableRandom(basisSeed);
        return new Decomposition(
                eigenvalues,
                signals.with(
                        coordinates, (signal, own) -> new LazyBasis(signal, own, eigenvalues.length, random.split())));
    }

    private static double[] draw(Hint hint, double[] signal, RandomGenerator random) {
        return Vectors.of(signal.length, i -> hint.draw(signal[i], random));
    }
}
