package org.oamp.solver;

import java.util.Optional;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.Sides;

/** A matrix without some of its rows, or without some of its columns, turned so that it is no taller than wide. */
final class Fold implements Operator {
    private final Operator whole;
    private final Sides<Subset> kept;
    private final double sumOfSquares;
    private final Operator inDouble;

    /** The whole matrix with zeros in the columns that are left out. Without it, a fused product takes two passes. */
    private final Optional<Operator> masked;

    Fold(Operator whole, Sides<Subset> kept, double sumOfSquares) {
        this.whole = whole;
        this.kept = kept;
        this.sumOfSquares = sumOfSquares;
        if (isTransposed()) {
            masked = Optional.empty();
        } else {
            masked = kept.v().isWhole() ? Optional.of(whole) : whole.withOnlyColumns(kept.v(), sumOfSquares);
        }
        Operator wider = whole.inDoublePrecision();
        inDouble = wider.equals(whole) ? this : new Fold(wider, kept, sumOfSquares);
    }

    /** Whether this operator's rows are columns of the whole matrix. */
    boolean isTransposed() {
        return kept.u().size() > kept.v().size();
    }

    @Override
    public int rows() {
        return Math.min(kept.u().size(), kept.v().size());
    }

    @Override
    public int columns() {
        return Math.max(kept.u().size(), kept.v().size());
    }

    @Override
    public Block times(Block x) {
        return isTransposed() ? toColumns(x) : toRows(x);
    }

    @Override
    public Block transposeTimes(Block x) {
        return isTransposed() ? toRows(x) : toColumns(x);
    }

    @Override
    public Block gramTimes(Block x) {
        return gramTimesAndTimes(x, Block.zero(columns(), 0));
    }

    @Override
    public Block gramTimesAndTimes(Block x, Block v) {
        if (masked.isEmpty()) {
            return times(transposeTimes(x).append(v));
        }
        return kept.u()
                .gather(masked.get()
                        .gramTimesAndTimes(kept.u().scatter(x, 0), kept.v().scatter(v, 0)));
    }

    @Override
    public Products gramTimesAndTransposeTimes(Block x, Block z) {
        if (masked.isPresent()) {
            Products found = masked.get()
                    .gramTimesAndTransposeTimes(kept.u().scatter(x, 0), kept.u().scatter(z, 0));
            return new Products(kept.u().gather(found.gram()), kept.v().gather(found.transposed()));
        }
        Block both = transposeTimes(x.append(z));
        return new Products(times(both.slice(0, x.width())), both.slice(x.width(), both.width()));
    }

    @Override
    public double sumOfSquares() {
        return sumOfSquares;
    }

    @Override
    public Operator inDoublePrecision() {
        return inDouble;
    }

    @Override
    public int passes() {
        return whole.passes();
    }

    private Block toRows(Block x) {
        return kept.u().gather(whole.times(kept.v().scatter(x, 0)));
    }

    private Block toColumns(Block x) {
        return kept.v().gather(whole.transposeTimes(kept.u().scatter(x, 0)));
    }
}
