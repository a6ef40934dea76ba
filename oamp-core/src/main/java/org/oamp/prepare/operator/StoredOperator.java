package org.oamp.prepare.operator;

import org.oamp.data.Operator;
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
        return v.isSparse() && x.width() == 0 ? byGroups().sums(v) : adjusted(sweep(x, x.width(), false, v));
    }

    @Override
    public Products gramTimesAndTransposeTimes(Block x, Block z) {
        Sweep.Swept result = sweep(x.append(z), x.width(), true, Block.zero(columns(), 0));
        return new Products(adjusted(result), result.sums().byLine());
    }

    @Override
    public double[] rowDots(Block u, Block v) {
        return v.isSparse() ? byGroups().dots(u, v) : Operator.super.rowDots(u, v);
    }

    /** A sparse matrix has fewer entries to multiply than a symmetric update would give it. */
    @Override
    public Block gram() {
        if (shards.encoding() == Encoding.SPARSE) {
            return Operator.super.gram();
        }
        counter.start();
        return shards.reduce(new Scatter(adjustments.v().both(), adjustments.u().both()), Block::plus);
    }

    @Override
    public Operator inDoublePrecision() {
        return new StoredOperator(shards, adjustments, sumOfSquares, true, counter);
    }

    @Override
    public int passes() {
        return counter.count();
    }

    private GroupProducts byGroups() {
        counter.start();
        return new GroupProducts(shards, adjustments.v().both(), adjustments.u().both());
    }

    private Sweep.Swept sweep(Block x, int returning, boolean keepsDots, Block v) {
        Block weighted = x.rowsScaled(adjustments.u().weights()).dense();
        Block shifts = new Block(rows(), Vectors.ones(rows()), adjustments.u().offsets());
        Block totals = Block.of(shifts.inner(weighted));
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
