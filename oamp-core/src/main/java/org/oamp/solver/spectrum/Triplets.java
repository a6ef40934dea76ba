package org.oamp.solver.spectrum;

import java.util.Arrays;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Sides;

/**
 * The leading singular triplets of an operator. There are fewer than were asked for if the rest are zero.
 *
 * @param vectors orthonormal on each side
 */
@SuppressWarnings("ArrayRecordComponent")
public record Triplets(double[] values, Sides<Block> vectors) {
    /** Singular values come from their squares, which hold 16 digits. */
    public static final double ZERO = 1e-7;

    public static Triplets none(Operator operator) {
        return new Triplets(
                new double[0], new Sides<>(operator.rows(), operator.columns()).map(length -> Block.zero(length, 0)));
    }

    /** So many triplets within the span of an orthonormal block, given its product with Y' (Rayleigh and Ritz). */
    public static Triplets within(Block basis, Block product, int width) {
        SymmetricEigen ritz = SymmetricEigen.of(basis.width(), product.inner(product)::get);
        SmallMatrix turn = SmallMatrix.of(basis.width(), Math.min(width, basis.width()), ritz.vectors()::get);
        return of(basis.times(turn), product.times(turn));
    }

    /** The triplets of some eigenvectors of Y Y', given their products with Y'. */
    static Triplets of(Block left, Block right) {
        double[] norms = Vectors.of(right.width(), right::norm);
        int count = Vectors.leading(norms.length, c -> norms[c] > ZERO * norms[0]);
        return new Triplets(norms, new Sides<>(left, right.scaled(c -> 1 / norms[c]))).first(count);
    }

    public int count() {
        return values.length;
    }

    /** Beyond the rank of the matrix there are no triplets. */
    public double valueOrZero(int index) {
        return index < values.length ? values[index] : 0;
    }

    /** So many, if there are as many. */
    public Triplets first(int wanted) {
        int count = Math.min(wanted, count());
        return new Triplets(Arrays.copyOf(values, count), vectors.map(all -> all.slice(0, count)));
    }
}
