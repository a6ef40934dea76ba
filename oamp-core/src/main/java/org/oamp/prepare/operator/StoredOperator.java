package org.oamp.prepare.operator;

import org.oamp.data.Operator;
import org.oamp.data.Sums;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.GroupProducts;
import org.oamp.data.storage.Passes;
import org.oamp.data.storage.Scatter;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Sides;

/**
 * Stored lines, wherever they are, as the columns of an operator.
 *
 * @param adjustments of the positions and of the lines
 * @param counter shared by all the operators on one matrix
 */
public record StoredOperator(
        Passes shards,
        Sides<Adjustment> adjustments,
        double sumOfSquares,
        boolean isInDoublePrecision,
        PassCounter counter)
        implements Operator {
    @Override
    public int rows() {
        return shards.length();
    }

    @Override
    public int columns() {
        return shards.count();
    }

    @Override
    public Block gramTimesAndTimes(Block x, Block v) {
        if (!v.isSparse() || x.width() > 0) {
            return adjusted(sweep(x, x.width(), false, v));
        }
        counter.start();
        Block weighted = v.rowsScaled(adjustments.v().weights());
        Block totals = Block.of(weighted.inner(adjustments.v().shifts()));
        Sums sums = new Sums(x, GroupProducts.sums(shards, weighted));
        return adjusted(new Sweep.Swept(sums, totals.vector(0), totals.vector(1)));
    }

    @Override
    public Products gramTimesAndTransposeTimes(Block x, Block z) {
        Sweep.Swept result = sweep(x.append(z), x.width(), true, Block.zero(columns(), 0));
        return new Products(adjusted(result), result.sums().byLine());
    }

    @Override
    public double[] rowDots(Block u, Block v) {
        if (!v.isSparse()) {
            return Operator.super.rowDots(u, v);
        }
        counter.start();
        Block byLine = v.rowsScaled(adjustments.v().weights());
        Block byPosition = u.rowsScaled(adjustments.u().weights());
        Block totals = byLine.times(byPosition.inner(adjustments.u().shifts()));
        double[] dots = GroupProducts.dots(shards, byLine, byPosition),
                offsets = adjustments.v().offsets();
        return Vectors.of(dots.length, line -> dots[line] - totals.get(line, 1) - offsets[line] * totals.get(line, 0));
    }

    /** A sparse matrix has fewer entries to multiply than a symmetric update would give it. */
    @Override
    public Block gram() {
        if (shards.encoding() == Encoding.SPARSE) {
            return Operator.super.gram();
        }
        counter.start();
        Sides<Block> both = adjustments.map(own -> new Block(own.offsets().length, own.offsets(), own.weights()));
        return shards.reduce(new Scatter(both.v(), both.u()), Block::plus);
    }

    @Override
    public Operator inDoublePrecision() {
        return new StoredOperator(shards, adjustments, sumOfSquares, true, counter);
    }

    @Override
    public int passes() {
        return counter.count();
    }

    private Sweep.Swept sweep(Block x, int returning, boolean keepsDots, Block v) {
        Block weighted = x.rowsScaled(adjustments.u().weights()).dense();
        Block totals = Block.of(adjustments.u().shifts().inner(weighted));
        counter.start();
        Sweep sweep =
                new Sweep(weighted, totals, returning, keepsDots, v.dense(), adjustments.v(), isInDoublePrecision);
        return shards.reduce(sweep, Sweep.Swept::followedBy);
    }

    /** Takes both kinds of offset out of the sums of stored lines, and weights them. */
    private Block adjusted(Sweep.Swept result) {
        Block sums = result.sums().byPosition();
        for (int j = 0; j < sums.width(); j++) {
            adjust(sums.vector(j), adjustments.u(), result.weights()[j], result.offsets()[j]);
        }
        return sums;
    }

    private static void adjust(double[] sum, Adjustment positions, double weight, double lineOffsets) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = positions.weights()[i] * (sum[i] - weight * positions.offsets()[i] - lineOffsets);
        }
    }
}
