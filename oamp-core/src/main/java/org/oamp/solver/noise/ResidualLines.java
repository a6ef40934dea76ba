package org.oamp.solver.noise;

import java.util.Arrays;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * Reads single rows or columns of a weighted matrix, less a product of low rank.
 *
 * @param side that of the lines which are read
 * @param crossing the entries of each that are read
 * @param across the whitener of those entries
 */
public record ResidualLines(View view, Sides<Block> factors, Side side, Subset crossing, Neighbours across) {
    /** A vector for each of these lines, which may be in any order. */
    public Block read(int[] lines) {
        Subset wanted = Subset.of(factors.get(side).length(), Arrays.stream(lines));
        Sides<Block> negated = new Sides<>(factors.u().scaled(c -> -1), factors.v());
        Block entries = view.entries().plus(negated).of(side, wanted, crossing);
        // Entries that were sampled lack their parents, and are far enough apart to need none.
        Block white = crossing.isWhole() ? across.times(entries) : entries;
        return white.select(Arrays.stream(lines).map(wanted::indexOf).toArray());
    }
}
