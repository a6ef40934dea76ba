package org.oamp.solver.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.oamp.data.Operator;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.theory.Side;

/**
 * An operator Y with a map L on one side: L Y, or Y L'. On the longer side the map comes between the two halves of a fused
 * product, which then reads the matrix twice.
 */
public record MappedOperator(Operator base, Side side, LinearMap map, double sumOfSquares) implements Operator {
    /** Y X for the longer side's vectors, and Y' X for the shorter's. */
    public static Block across(Operator operator, Side from, Block x) {
        return from == Side.U ? operator.transposeTimes(x) : operator.times(x);
    }

    /** The products of several blocks. */
    public static List<Block> inOnePass(UnaryOperator<Block> product, List<Block> blocks) {
        Block all = product.apply(blocks.stream().reduce(Block::append).orElseThrow());
        List<Block> products = new ArrayList<>();
        for (int b = 0, first = 0; b < blocks.size(); first += blocks.get(b++).width()) {
            products.add(all.slice(first, first + blocks.get(b).width()));
        }
        return products;
    }

    @Override
    public int rows() {
        return base.rows();
    }

    @Override
    public int columns() {
        return base.columns();
    }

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
        return new Products(times(both.slice(0, x.width())), both.slice(x.width(), both.width()));
    }

    @Override
    public Operator inDoublePrecision() {
        Operator wider = base.inDoublePrecision();
        return wider.equals(base) ? this : new MappedOperator(wider, side, map, sumOfSquares);
    }

    @Override
    public int passes() {
        return base.passes();
    }

    @Override
    public Workers workers() {
        return base.workers();
    }

    private Block mapped(Block x) {
        return x.byParts(workers(), map::times);
    }

    private Block mappedBack(Block x) {
        return x.byParts(workers(), map::transposeTimes);
    }
}
