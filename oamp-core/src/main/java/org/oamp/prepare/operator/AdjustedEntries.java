package org.oamp.prepare.operator;

import org.oamp.data.Reweighable;
import org.oamp.data.storage.LineReader;
import org.oamp.data.storage.Passes;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Some entries of an operator on stored lines, as its products see them. U's side is the positions, and V's the lines. */
public record AdjustedEntries(Passes stored, Sides<Adjustment> adjustments) implements Reweighable.EntryReader {
    @Override
    public Block of(Side side, Subset wanted, Subset crossing) {
        Subset lines = side == Side.V ? wanted : crossing;
        Subset positions = side == Side.V ? crossing : wanted;
        Block read = stored.reduce(shard -> LineReader.gather(shard, lines, positions, false), Block::append);
        Block byPosition = positions.gather(adjustments.u().both());
        Adjustment byLine = adjustments.v();
        for (int j = 0; j < lines.size(); j++) {
            adjust(read.vector(j), byLine.offsets()[lines.get(j)], byLine.weights()[lines.get(j)], byPosition);
        }
        return side == Side.V ? read : read.transposed();
    }

    private static void adjust(double[] values, double offset, double weight, Block byPosition) {
        double[] offsets = byPosition.vector(0), weights = byPosition.vector(1);
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - offset - offsets[i]) * weight * weights[i];
        }
    }
}
