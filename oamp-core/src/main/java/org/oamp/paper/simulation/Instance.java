package org.oamp.paper.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.theory.Sides;
import org.oamp.theory.distribution.SignalPrior;
import org.oamp.theory.distribution.SpectralLaw;

/**
 * One draw from the model Y = sum of theta u v' / sqrt(M N) + W.
 *
 * <p>The noise has the law's quantiles as squared singular values, and uniformly random singular vectors. The arrays are the
 * instance's own, and are not copied.
 *
 * @param signals for each row or column, its entry in each signal
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Instance(double[][] matrix, Sides<double[][]> signals) {
    private static final int BLOCK_WIDTH = 32;

    /** The result depends on the seed, and not on the number of workers. */
    public static Instance draw(
            int rows,
            int columns,
            SpectralLaw law,
            List<Double> thetas,
            Sides<SignalPrior> priors,
            long seed,
            Workers workers) {
        SplittableRandom random = new SplittableRandom(seed);
        Sides<Block> signals = priors.with(
                new Sides<>(rows, columns),
                (prior, length) -> Block.of(length, thetas.size(), (i, c) -> prior.sample(random)));
        int rank = Math.min(rows, columns);
        List<SplittableRandom> streams = List.of(random.split(), random.split());
        List<Block> frames = workers.map(2, side -> haarFrame(side == 0 ? rows : columns, rank, streams.get(side)));
        Block left = frames.get(0)
                .scaled(j -> Math.sqrt(law.quantile((j + 0.5) / rank)))
                .append(signals.u().scaled(c -> thetas.get(c) / Math.sqrt((double) rows * columns)));
        Block right = frames.get(1).append(signals.v());
        List<Block> parts = workers.map((rows + BLOCK_WIDTH - 1) / BLOCK_WIDTH, part -> {
            int first = part * BLOCK_WIDTH;
            return right.times(SmallMatrix.of(
                    left.width(), Math.min(BLOCK_WIDTH, rows - first), (j, i) -> left.get(first + i, j)));
        });
        double[][] matrix = IntStream.range(0, rows)
                .mapToObj(i -> parts.get(i / BLOCK_WIDTH).vector(i % BLOCK_WIDTH))
                .toArray(double[][]::new);
        return new Instance(matrix, signals.map(Block::toRows));
    }

    /** The squared cosine between one component of two tables of scores. */
    public static double cos2(double[][] one, double[][] other, int component) {
        double[] x = Arrays.stream(one).mapToDouble(row -> row[component]).toArray();
        double[] y = Arrays.stream(other).mapToDouble(row -> row[component]).toArray();
        return Math.pow(Block.dot(x, y), 2) / (Block.dot(x, x) * Block.dot(y, y));
    }

    /** Orthonormalised Gaussian vectors are uniformly distributed. */
    private static Block haarFrame(int length, int width, RandomGenerator random) {
        Block frame = Block.zero(length, 0);
        while (frame.width() < width) {
            frame = frame.append(GramSchmidt.extend(
                    frame,
                    Block.of(length, Math.min(BLOCK_WIDTH, width - frame.width()), (i, j) -> random.nextGaussian())));
        }
        return frame;
    }
}
