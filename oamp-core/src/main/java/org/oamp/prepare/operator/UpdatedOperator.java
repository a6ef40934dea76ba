package org.oamp.prepare.operator;

import java.util.Arrays;
import org.oamp.data.Operator;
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
    private final Sides<double[]> energies;
    private final Sides<double[]> baseEnergies;

    public UpdatedOperator(Operator base, Sides<double[]> baseEnergies, Sides<Block> factors) {
        this.base = base;
        this.baseEnergies = baseEnergies;
        u = factors.u();
        v = factors.v();
        baseOfV = base.times(v);
        sumOfV = baseOfV.plus(u.times(v.inner(v)));
        Block baseOfU = base.transposeTimes(u);
        energies = new Sides<>(
                plusRowDots(baseEnergies.u(), u, baseOfV.plus(sumOfV)),
                plusRowDots(baseEnergies.v(), v, v.times(u.inner(u)).plus(2, baseOfU)));
    }

    /** The sum of squares of each row and each column. */
    public Sides<double[]> energies() {
        return energies;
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
        return Vectors.total(energies.u());
    }

    @Override
    public Operator inDoublePrecision() {
        Operator wider = base.inDoublePrecision();
        return wider.equals(base) ? this : new UpdatedOperator(wider, baseEnergies, new Sides<>(u, v));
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

    private static double[] plusRowDots(double[] start, Block one, Block other) {
        double[] sums = start.clone();
        for (int c = 0; c < one.width(); c++) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += one.get(i, c) * other.get(i, c);
            }
        }
        Arrays.setAll(sums, i -> Math.max(0, sums[i]));
        return sums;
    }
}
