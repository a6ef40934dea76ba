package org.oamp.solver.shared;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.LeftOut;
import org.oamp.solver.rank.MappedOperator;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells noise that neighbours share from smooth signal. The components are found with and without a whitener, but never
 * with the later lines. Only signal reaches those that are far from all the others, even on a ring.
 * @param isSlope whether the components that pass for noise either way explain more of them
 * @param helps whether the components with the whitener explain all that those without it do, and either more or with fewer
 */
record NeighbourValidation(boolean isSlope, boolean helps) {
    private static final Logger LOG = LoggerFactory.getLogger(NeighbourValidation.class);

    /** The second half is left out, since no line of the first has a parent there. The middle one of so many parts of it is scored. */
    private static final int PARTS = 5;

    private static final int MOST_SCORED = 64;

    /** So many components past the counted ones are asked whether they are signal after all. */
    private static final int DOUBTED = 20;

    /** Chance is measured on the components turned round by so many offsets, which keeps what their own neighbours share. */
    private static final int SHIFTS = 24;

    private static final double STANDARD_ERRORS = 4;

    /** Half of the lines leave some of any signal unfound. In simulations that made up to 1.5 times chance, and images make over 2. */
    private static final double SLOPE = 1.75;

    /** Of the triplets before the whitening, so many stand out from the noise that neighbours share. */
    static NeighbourValidation of(
            Decomposer decomposer, Side side, TruncatedSvd before, int counted, SharedNoise shared) {
        TruncatedSvd after = shared.svd();
        int[] order = decomposer.matrix().order(side);
        int far = order.length / PARTS / 2;
        int step = (far + MOST_SCORED - 1) / MOST_SCORED;
        Side other = side.other();
        int[] scored = IntStream.range(0, far / step)
                .map(i -> order[3 * order.length / 4 - far / 2 + i * step])
                .toArray();
        Block picks = Block.of(order.length, scored.length, (i, j) -> i == scored[j] ? 1 : 0);
        Block lines = MappedOperator.across(before.operator(), side, picks);
        // What is new in them shows a signal more clearly, but only one that the whitener has kept.
        Block innovations = MappedOperator.across(
                before.operator(), side, shared.sharing().neighbours().get(side).transposeTimes(picks));
        LeftOut hidden = new LeftOut(
                side,
                new Subset(
                        order.length,
                        Arrays.stream(order, order.length / 2, order.length)
                                .sorted()
                                .toArray()),
                order.length);
        Block theirs = decomposer
                .without(
                        hidden,
                        before,
                        Math.min(counted + DOUBTED, before.triplets().count()))
                .vectors()
                .get(other);
        Block found = decomposer
                .without(hidden, after, Math.max(1, after.count()))
                .vectors()
                .get(other);
        Block ours = shared.sharing().neighbours().get(other).times(shared.unwhitened(other, found));
        Block sure = theirs.slice(0, Math.min(counted, theirs.width()));
        return new NeighbourValidation(
                adds(theirs.slice(sure.width(), theirs.width()), sure.append(ours), lines, SLOPE),
                after.count() > 0
                        && !adds(sure, ours, lines, 1)
                        && (after.count() < counted || adds(ours, sure, innovations, 1)));
    }

    /** Whether some components explain so many times more than chance would of what others leave of the lines. */
    private static boolean adds(Block added, Block known, Block lines, double factor) {
        if (added.width() == 0) {
            return false;
        }
        Block basis = known.width() == 0 ? known : orthonormal(known);
        Block rest = lines.orthogonalTo(basis);
        Block fresh = orthonormal(added.orthogonalTo(basis));
        int length = fresh.length();
        double[] explained = IntStream.rangeClosed(0, SHIFTS)
                .map(shift -> (int) ((long) shift * length / (SHIFTS + 1)))
                .mapToObj(shift -> Block.of(length, fresh.width(), (i, c) -> fresh.get((i + shift) % length, c))
                        .inner(rest))
                // The cube root makes a sum of few squares nearly Gaussian (Wilson and Hilferty 1931).
                .mapToDouble(products -> Math.cbrt(products.dot(products)))
                .toArray();
        Block chance = new Block(SHIFTS, Arrays.copyOfRange(explained, 1, SHIFTS + 1));
        double excess = (explained[0] - chance.mean(0)) / Math.sqrt(chance.meanSquare(0) - Math.pow(chance.mean(0), 2));
        double ratio = Math.pow(explained[0] / chance.mean(0), 3);
        LOG.debug("Left out: {} times chance, or {} standard errors", ratio, excess);
        return excess > STANDARD_ERRORS && ratio > factor;
    }

    private static Block orthonormal(Block vectors) {
        SmallMatrix gram = vectors.inner(vectors);
        return vectors.times(gram.plusIdentity(1e-9 * gram.trace()).whitener().transpose());
    }
}
