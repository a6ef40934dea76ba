package org.oamp.prepare.operator;

import org.oamp.data.Operator;
import org.oamp.data.storage.Passes;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.theory.Sides;

/** Stored lines, wherever they are, as the columns of an operator. */
public final class StoredOperator implements Operator {
    private final Passes shards;
    private final Adjustment byLine;
    private final Adjustment byPosition;
    private final Workers workers;
    private final PassCounter passes;
    private final double sumOfSquares;
    private final boolean inDouble;

    /** The counter of passes is shared by all the operators on one matrix. */
    public StoredOperator(
            Passes shards, Sides<Adjustment> adjustments, double sumOfSquares, PassCounter passes, Workers workers) {
        this.shards = shards;
        byLine = adjustments.v();
        byPosition = adjustments.u();
        this.workers = workers;
        this.passes = passes;
        this.sumOfSquares = sumOfSquares;
        inDouble = !shards.encoding().singlePrecision();
    }

    private StoredOperator(StoredOperator inFloat) {
        shards = inFloat.shards;
        byLine = inFloat.byLine;
        byPosition = inFloat.byPosition;
        workers = inFloat.workers;
        passes = inFloat.passes;
        sumOfSquares = inFloat.sumOfSquares;
        inDouble = true;
    }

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
        return adjusted(sweep(x, x.width(), v));
    }

    @Override
    public Products gramTimesAndTransposeTimes(Block x, Block z) {
        Sweep.Swept result = sweep(x.append(z), x.width(), Block.zero(columns(), 0));
        return new Products(adjusted(result), result.sums().byLine());
    }

    @Override
    public double sumOfSquares() {
        return sumOfSquares;
    }

    @Override
    public Operator inDoublePrecision() {
        return inDouble ? this : new StoredOperator(this);
    }

    @Override
    public Workers workers() {
        return workers;
    }

    @Override
    public int passes() {
        return passes.count();
    }

    private Sweep.Swept sweep(Block x, int returning, Block v) {
        Block weighted = x.rowsScaled(byPosition.weights);
        Block totals = Block.of(
                2,
                x.width(),
                (total, j) -> total == Sweep.SUM ? weighted.sum(j) : Block.dot(weighted.vector(j), byPosition.offsets));
        passes.start();
        return shards.reduce(
                new Sweep(weighted, totals, returning, v, byLine, inDouble), Sweep.Swept::followedBy, workers);
    }

    /** Takes both kinds of offset out of the sums of stored lines, and weights them. */
    private Block adjusted(Sweep.Swept result) {
        Block sums = result.sums().byPosition();
        for (int j = 0; j < sums.width(); j++) {
            adjust(
                    sums.vector(j),
                    result.totals().get(Sweep.SUM, j),
                    result.totals().get(Sweep.DOT_WITH_OFFSETS, j));
        }
        return sums;
    }

    private void adjust(double[] sum, double weight, double lineOffsets) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = byPosition.weights[i] * (sum[i] - weight * byPosition.offsets[i] - lineOffsets);
        }
    }
}
