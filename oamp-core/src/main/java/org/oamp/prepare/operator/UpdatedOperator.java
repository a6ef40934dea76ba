package org.oamp.prepare.operator;

import org.oamp.data.Operator;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Sides;

/** An operator A plus a product U V' of low rank. Making it takes two passes, and then each of its products takes one. */
public final class UpdatedOperator implements Operator {
    private final Operator base;
    private final Block u;
    private final Block v;

    /** A V, and the same of the whole sum. */
    private final Block baseOfV;

    private final Block sumOfV;

    private final double sumOfSquares;

    private UpdatedOperator(Operator base, Block u, Block v) {
        this.base = base;
        this.u = u;
        this.v = v;
        baseOfV = base.times(v);
        sumOfV = baseOfV.plus(u.times(v.inner(v)));
        sumOfSquares = base.sumOfSquares() + Vectors.total(u.rowDots(baseOfV.plus(sumOfV)));
    }

    /** A view plus the product of two factors. */
    public static View of(View view, Sides<Block> factors) {
        Block u = factors.u(), v = factors.v();
        UpdatedOperator sum = new UpdatedOperator(view.operator(), u, v);
        Block ofU = v.times(u.inner(u)).plus(2, view.operator().transposeTimes(u));
        Sides<double[]> added = new Sides<>(u.rowDots(sum.baseOfV.plus(sum.sumOfV)), v.rowDots(ofU));
        Sides<double[]> energies =
                view.energies().with(added, (own, more) -> Vectors.of(own.length, i -> Math.max(0, own[i] + more[i])));
        return new View(sum, energies, view.offsets(), view.entries().plus(factors));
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
    public Block gramTimesAndTimes(Block x, Block z) {
        return base.gramTimesAndTimes(x, z).plus(gramUpdate(x).append(u.times(v.inner(z))));
    }

    @Override
    public Products gramTimesAndTransposeTimes(Block x, Block z) {
        Products found = base.gramTimesAndTransposeTimes(x, z);
        return new Products(found.gram().plus(gramUpdate(x)), found.transposed().plus(v.times(u.inner(z))));
    }

    @Override
    public double sumOfSquares() {
        return sumOfSquares;
    }

    @Override
    public Operator inDoublePrecision() {

        return base.isInDoublePrecision() ? this : new UpdatedOperator(base.inDoublePrecision(), u, v);
    }

    @Override
    public boolean isInDoublePrecision() {
        return base.isInDoublePrecision();
    }

    @Override
    public Workers workers() {
        return base.workers();
    }

    @Override
    public int passes() {
        return base.passes();
    }

    private Block gramUpdate(Block x) {
        return sumOfV.times(u.inner(x)).plus(u.times(baseOfV.inner(x)));
    }
}
