package org.oamp.solver.spectrum;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.oamp.common.Engine;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.theory.Sides;

/**
 * The leading singular triplets of an operator. There are fewer than were asked for if the rest are zero.
 *
 * @param vectors orthonormal on each side
 */
@SuppressWarnings("ArrayRecordComponent")
public record Triplets(double[] values, Sides<Block> vectors) {
    /**
     * What was found, with a rule for the whole spectrum that is sound if the search began from no vectors.
     *
     * @param span the left vectors of all the nonzero singular values, or none if they are not known
     */
    public record Search(Triplets triplets, Spectrum spectrum, Engine engine, Block span) {}

    /**
     * What to look for.
     *
     * @param width the number of triplets
     * @param wanted how many of the first must converge for the search to end early
     * @param passes the most products with Y Y'
     */
    public record Effort(int width, int wanted, int passes) {}

    /** A Ritz pair's residual over its value. Its square, over the relative gap squared, is lost in cos2. */
    private static final double TOLERANCE = 3e-3;

    /** Keeping a longer basis orthogonal would cost more than the passes that a restart wastes. */
    private static final int LONGEST_BASIS = 224;

    /** Singular values come from their squares, which hold 16 digits. */
    private static final double ZERO = 1e-7;

    /** Above this ratio of singular values, float rounding in the first one's products blurs the last. */
    private static final double WIDEST_FLOAT_RANGE = 100;

    public static Triplets none(Operator operator) {
        return new Triplets(
                new double[0], new Sides<>(operator.rows(), operator.columns()).map(length -> Block.zero(length, 0)));
    }

    public int count() {
        return values.length;
    }

    /** Beyond the rank of the matrix there are no triplets. */
    public double valueOrZero(int index) {
        return index < values.length ? values[index] : 0;
    }

    public Triplets first(int count) {
        return new Triplets(Arrays.copyOf(values, count), vectors.map(all -> all.slice(0, count)));
    }

    /** Searches an operator that is like the one which these triplets came from. The engine may be {@code AUTO}. */
    public Search refinedOn(Operator given, Effort effort, Engine engine, long seed) {
        int width = Math.min(effort.width, given.rows());
        if (engine == Engine.DENSE || (engine == Engine.AUTO && given.rows() <= 4 * width)) {
            DenseEngine dense = new DenseEngine(given);
            Block left = dense.leading(width);
            return new Search(
                    completed(left, given.inDoublePrecision()),
                    dense.spectrum(),
                    Engine.DENSE,
                    dense.vectors(dense.spectrum().nodes()));
        }
        Operator operator = isWide(count()) ? given.inDoublePrecision() : given;
        RandomGenerator random = new SplittableRandom(seed + count());
        Block start = vectors.u().slice(0, Math.min(width, count()));
        start = start.append(Block.of(operator.rows(), width - start.width(), (i, j) -> random.nextGaussian()));
        Search found = search(operator, start, effort, engine == Engine.AUTO ? Engine.KRYLOV : engine);
        Operator wider = found.triplets.isWide(width) ? operator.inDoublePrecision() : operator;
        return wider.equals(operator) ? found : search(wider, start, effort, found.engine);
    }

    private boolean isWide(int expected) {
        return count() < expected || (count() > 0 && values[0] > WIDEST_FLOAT_RANGE * values[count() - 1]);
    }

    private static Search search(Operator operator, Block start, Effort effort, Engine engine) {
        int cycle = Math.max(3, LONGEST_BASIS / start.width());
        BlockLanczos lanczos = new BlockLanczos(operator, start);
        Optional<Spectrum> spectrum = Optional.empty();
        for (int passes = 0; ; ) {
            int more =
                    Math.min(Math.min(lanczos.steps() == 0 ? 4 : 2, cycle - lanczos.steps()), effort.passes - passes);
            lanczos.advance(more);
            passes += more;
            SymmetricEigen ritz = lanczos.ritzPairs();
            boolean done =
                    passes == effort.passes || lanczos.isComplete() || hasConverged(lanczos, ritz, effort.wanted);
            if (done || lanczos.steps() == cycle) {
                spectrum = Optional.of(
                        spectrum.isPresent() ? spectrum.get() : ProbeQuadrature.of(lanczos, ritz, operator));
                Block left = lanczos.combine(ritz.vectors().slice(0, Math.min(start.width(), ritz.order())));
                if (done) {
                    return new Search(completed(left, operator), spectrum.get(), engine, left.slice(0, 0));
                }
                lanczos = new BlockLanczos(operator, left);
            }
        }
    }

    private static boolean hasConverged(BlockLanczos lanczos, SymmetricEigen ritz, int wanted) {
        return IntStream.range(0, Math.min(wanted, ritz.order()))
                .allMatch(j -> lanczos.residual(ritz, j) <= TOLERANCE * ritz.value(j));
    }

    private static Triplets completed(Block left, Operator operator) {
        Block right = operator.transposeTimes(left);
        double[] values = IntStream.range(0, right.width())
                .mapToDouble(right::norm)
                .takeWhile(value -> value > ZERO * right.norm(0))
                .toArray();
        return new Triplets(
                values,
                new Sides<>(
                        left.slice(0, values.length),
                        right.slice(0, values.length).scaled(j -> 1 / values[j])));
    }
}
