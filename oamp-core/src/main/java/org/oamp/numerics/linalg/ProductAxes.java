package org.oamp.numerics.linalg;

import java.util.stream.IntStream;

/**
 * The singular values of a product A B' of two blocks, which is never formed.
 *
 * @param values from the largest down
 * @param left turns A into the left singular vectors times their values
 * @param right turns B into the right singular vectors
 */
@SuppressWarnings("ArrayRecordComponent")
public record ProductAxes(double[] values, SmallMatrix left, SmallMatrix right) {
    /** A direction of B with less than this share of the largest eigenvalue is rounding. */
    private static final double DEPENDENT = 1e-13;

    /** The vectors of B should be of about one length, and those of A carry the sizes. */
    public static ProductAxes of(Block a, Block b) {
        return ofGrams(a.inner(a), b.inner(b));
    }

    /** The same from A' A and B' B. */
    public static ProductAxes ofGrams(SmallMatrix a, SmallMatrix b) {
        int width = a.rows();
        SymmetricEigen spread = SymmetricEigen.of(width, b::get);
        double[] roots = IntStream.range(0, width)
                .mapToDouble(j -> spread.value(j) > DEPENDENT * spread.value(0) ? Math.sqrt(spread.value(j)) : 0)
                .toArray();
        SmallMatrix root =
                SmallMatrix.of(width, width, (i, j) -> spread.vectors().get(i, j) * roots[j]);
        SmallMatrix inverseRoot = SmallMatrix.of(
                width, width, (i, j) -> roots[j] == 0 ? 0 : spread.vectors().get(i, j) / roots[j]);
        SymmetricEigen axes = SymmetricEigen.of(width, a.combined(root)::get);
        SmallMatrix turn = SmallMatrix.of(width, width, axes.vectors()::get);
        return new ProductAxes(
                IntStream.range(0, width)
                        .mapToDouble(j -> Math.sqrt(Math.max(0, axes.value(j))))
                        .toArray(),
                root.times(turn),
                inverseRoot.times(turn));
    }
}
