package org.oamp.solver.noise;

import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.theory.Side;

/**
 * An operator Y with a whitener L on one side: L Y, or Y L'. On the longer side L comes between the two halves of a fused
 * product, which then reads the matrix twice.
 */
record MappedOperator(Operator base, Side side, Neighbours map, double sumOfSquares) implements Operator.Derived {
    @Override
    public Block times(Block x) {
        return side == Side.U ? mapped(base.times(x)) : base.times(mappedBack(x));
    }

    @Override
    public Block transposeTimes(Block x) {
        return side == Side.U ? base.transposeTimes(mappedBack(x)) : mapped(base.transposeTimes(x));
    }

    @Override
    public Block gramTimesAndTimes(Block x, Block v) {
        return side == Side.U
                ? mapped(base.gramTimesAndTimes(mappedBack(x), v))
                : times(transposeTimes(x).append(v));
    }

    @Override
    public Products gramTimesAndTransposeTimes(Block x, Block z) {
        if (side == Side.U) {
            Products found = base.gramTimesAndTransposeTimes(mappedBack(x), mappedBack(z));
            return new Products(mapped(found.gram()), found.transposed());
        }
        Block both = transposeTimes(x.append(z));
        return new Products(times(both.slice(0, x.width())), both);
    }

    @Override
    public Operator inDoublePrecision() {
        return new MappedOperator(base.inDoublePrecision(), side, map, sumOfSquares);
    }

    private Block mapped(Block x) {
        return x.byParts(map::times);
    }

    private Block mappedBack(Block x) {
        return x.byParts(map::transposeTimes);
    }
}
