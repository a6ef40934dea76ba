package org.oamp.matrix;

import java.util.concurrent.atomic.AtomicInteger;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;
import org.oamp.storage.Shards;

/** Stored lines, wherever they are, as the columns of an operator. */
final class StoredOperator implements Operator {
    private final Shards shards;
    private final Shards.Shared<Adjustment> byLine;
    private final Shards.Shared<Adjustment> byPosition;
    private final Workers workers;
    private final AtomicInteger passes;
    private final boolean inDouble;

    /** The adjustments must bring the sum of squares to the length of a line. */
    StoredOperator(Shards shards, Adjustment byLine, Adjustment byPosition, Workers workers) {
        this.shards = shards;
        this.byLine = shards.share(byLine);
        this.byPosition = shards.share(byPosition);
        this.workers = workers;
        passes = new AtomicInteger();
        inDouble = !shards.encoding().singlePrecision();
    }

    private StoredOperator(StoredOperator inFloat) {
        shards = inFloat.shards;
        byLine = inFloat.byLine;
        byPosition = inFloat.byPosition;
        workers = inFloat.workers;
        passes = inFloat.passes;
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
    public Block times(Block x) {
        return sweep(Sweep.Product.TIMES, x).byPosition();
    }

    @Override
    public Block transposeTimes(Block x) {
        return sweep(Sweep.Product.TRANSPOSE_TIMES, x).byLine();
    }

    @Override
    public Block gramTimes(Block x) {
        return sweep(Sweep.Product.GRAM_TIMES, x).byPosition();
    }

    @Override
    public double sumOfSquares() {
        return rows();
    }

    @Override
    public Operator inDoublePrecision() {
        return inDouble ? this : new StoredOperator(this);
    }

    @Override
    public int passes() {
        return passes.get();
    }

    private Sums sweep(Sweep.Product product, Block x) {
        passes.incrementAndGet();
        return Sums.over(shards, new Sweep(product, x, byLine, byPosition, inDouble), workers);
    }
}
