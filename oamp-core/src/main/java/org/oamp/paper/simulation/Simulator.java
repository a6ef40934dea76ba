package org.oamp.paper.simulation;

import static org.oamp.numerics.linalg.Vectors.reversed;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * Draws from the same distribution as {@link Instance}, in O(N log N) and with no matrix.
 *
 * <p>Rotations that fix the signals leave the law of Y unchanged. So its singular values, and the signals' coordinates on
 * its singular vectors, are all that has to be computed: given those, both bases are uniformly random.
 */
public final class Simulator {
    private static final long LONGEST_SIDE = 1_000_000_000;

    private final Ensemble ensemble;
    private final Sides<Integer> lengths;

    /** The noise's eigenvalues, from the largest down. */
    private final double[] noise;

    public Simulator(Ensemble ensemble, int columns) {
        long rows = Math.round(ensemble.aspectRatio() * columns);
        if (Math.min(rows, columns) < 2 || Math.max(rows, columns) > LONGEST_SIDE) {
            throw new InvalidInputException("each side needs from 2 to " + LONGEST_SIDE + " entries, got " + rows
                    + " rows and " + columns + " columns");
        }
        this.ensemble = ensemble;
        lengths = new Sides<>((int) rows, columns);
        int rank = Math.min(lengths.u(), columns);
        noise = Vectors.of(rank, k -> ensemble.law().quantile((rank - k - 0.5) / rank));
    }

    /** One trial, which depends on nothing but the seed. Safe to call from several threads. */
    public Trial draw(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Sides<double[]> signals =
                ensemble.priors().with(lengths, (prior, length) -> Vectors.of(length, i -> prior.sample(random)));
        double strength = ensemble.theta() * Vectors.rootMeanSquare(signals.u()) * Vectors.rootMeanSquare(signals.v());
        int rank = noise.length;
        int longer = Math.max(lengths.u(), lengths.v());

        // With a and b the unit signals of the shorter and longer side, Y Y' = W W' - (W b)(W b)' + (Y b)(Y b)'.
        double[] b = direction(longer, random);
        double[] wb = Vectors.of(rank, k -> Math.sqrt(noise[k]) * b[k]);
        RankOneUpdate without = new RankOneUpdate(Vectors.scaled(-1, noise), wb, wb);
        // So far a has played no part, so it is as uniform on the new eigenvectors as on any.
        double[] a = direction(rank, random);
        RankOneUpdate with = new RankOneUpdate(
                reversed(Vectors.scaled(-1, without.values())),
                Vectors.plus(reversed(without.updateCoordinates()), strength, a),
                a);

        double[] eigenvalues =
                Arrays.stream(reversed(with.values())).map(x -> Math.max(0, x)).toArray();
        Sides<double[]> coordinates = new Sides<>(
                reversed(with.passengerCoordinates()),
                longerCoordinates(longer, eigenvalues, reversed(with.updateCoordinates())));
        return new Trial(
                ensemble, signals, eigenvalues, coordinates.ledBy(Side.shorter(lengths.u(), lengths.v())), random);
    }

    /** The coordinates of b, from those of Y b. What is left of it goes on the first axis of the null space. */
    private static double[] longerCoordinates(int length, double[] eigenvalues, double[] image) {
        int rank = eigenvalues.length;
        double[] coordinates =
                Vectors.of(length, k -> k < rank && eigenvalues[k] > 0 ? image[k] / Math.sqrt(eigenvalues[k]) : 0);
        if (length > rank) {
            coordinates[rank] = Math.sqrt(Math.max(0, 1 - Block.dot(coordinates, coordinates)));
        }
        return coordinates;
    }

    private static double[] direction(int length, RandomGenerator random) {
        return Vectors.scaled(1 / Math.sqrt(length), Vectors.normalised(Vectors.gaussian(length, random)));
    }
}
