package org.oamp.solver.whiten;

import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.Side;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;


import java.util.Arrays;

/** Tells noise that neighbours share from smooth signal. Only signal reaches lines that are far from all those in a fit. */
final class NeighbourValidation {
    private static final Logger LOG = LoggerFactory.getLogger(NeighbourValidation.class);

    /** A side's two ends are left out, each so many parts of it. Only their outer halves are scored. */
    private static final int PARTS = 8;

    /** As many components as most people look at. */
    private static final int COMPARED = 10;

    private NeighbourValidation() {}

    /**
     * Whether to keep a whitener. It must leave a bulk, and its components must not explain less of the far lines than the
     * others do, by more than components explain by chance.
     */
    static boolean helps(Decomposer decomposer, Side side, TruncatedSvd before, TruncatedSvd after) {
        if (after.count() >= Math.min(Decomposer.MOST_COMPONENTS, after.noise().room())) {
            return false;
        }
        int[] order = decomposer.matrix().order(side);
        LeftOut hidden = ends(side, order, PARTS);
        LeftOut scored = ends(side, order, 2 * PARTS);
        int compared = Math.min(COMPARED, before.triplets().count());
        Side other = side.other();
        Block theirs = decomposer.without(hidden, before, compared).vectors().get(other);
        Block ours = decomposer.without(hidden, after, Math.max(compared, after.count())).vectors().get(other)
                .rowsDivided(after.gains().get(other))
                .rowsScaled(before.gains().get(other));
        Block products = MappedOperator.across(before.operator(), other, theirs.append(ours));
        double[] energies = before.view().energies().get(side);
        double chance = scored.lines().gather(new Block(energies.length, energies)).sum(0) / theirs.length();
        // Each is credited only with what it explains beyond chance, since they may differ in number.
        double lost = Arrays.stream(scored.explained(theirs, products.slice(0, theirs.width()))).sum() - theirs.width() * chance
                - (Arrays.stream(scored.explained(ours, products.slice(theirs.width(), products.width()))).sum() - ours.width() * chance);
        LOG.debug("Whitening neighbours loses {} times what a component explains by chance", lost / chance);
        return lost < compared * chance;
    }

    private static LeftOut ends(Side side, int[] order, int parts) {
        int each = order.length / parts;
        int[] lines = IntStream.range(0, order.length).filter(i -> i < each || i >= order.length - each).map(i -> order[i]).sorted().toArray();
        return new LeftOut(side, new Subset(order.length, lines), order.length);
    }
}
