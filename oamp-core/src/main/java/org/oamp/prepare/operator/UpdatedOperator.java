package org.oamp.prepare.operator;

import org.oamp.data.Operator;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Sides;

/**
 * An operator A plus a product U V' of low rank. Making it takes two passes, and then each of its products takes one.
 *
 * @param baseOfV A V
 * @param sumOfV the same of the whole sum
 */
public record UpdatedOperator(Operator base, Block u, Block v, Block baseOfV, Block sumOfV)
        implements Operator.Derived {
    private static UpdatedOperator of(Operator base, Block u, Block v) {
        Block baseOfV = base.times(v);
        return new UpdatedOperator(base, u, v, baseOfV, baseOfV.plus(u.times(v.inner(v))));
    }

    /** A view plus the product of two factors. */
    public static View of(View view, Sides<Block> factors) {
        Block u = factors.u(), v = factors.v();
        UpdatedOperator sum = of(view.operator(), u, v);
        double[] crossed = view.operator().rowDots(u, v);
        Sides<double[]> added = new Sides<>(sum.addedEnergies(), Vectors.plus(v.rowDots(v, u.inner(u)), 2, crossed));
        Sides<double[]> energies =
                view.energies().with(added, (own, more) -> Vectors.of(own.length, i -> Math.max(0, own[i] + more[i])));
        return new View(sum, energies, view.offsets(), view.entries().plus(factors));
    }

    @Override
    public Block gramTimesAndTimes(Block x, Block z) {
        return base.gramTimesAndTimes(x, z).plus(gramUpdate(x).append(u.times(v.inner(z))));
    }

    @Override
    public Products gramTimesAndTransposeTimes(Block x, Block z) {
        Products found = base.gramTimesAndTransposeTimes(x, z);
        return new Products(found.gram().plus(gramUpdate(x)), found.transposed().plus(v.times(u.inner(x.append(z)))));
    }

    @Override
    public double[] rowDots(Block x, Block z) {
        return Vectors.plus(base.rowDots(x, z), 1, z.rowDots(v, u.inner(x)));
    }

    @Override
    public double sumOfSquares() {
        return base.sumOfSquares() + Vectors.total(addedEnergies());
    }

    @Override
    public Operator inDoublePrecision() {
        return base.isInDoublePrecision() ? this : of(base.inDoublePrecision(), u, v);
    }

    private double[] addedEnergies() {
        return u.rowDots(baseOfV.plus(sumOfV));
    }

    private Block gramUpdate(Block x) {
        return sumOfV.times(u.inner(x)).plus(u.times(baseOfV.inner(x)));
    }
}
