package org.oamp.inference.law;

import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.projection.StoredFit;

/** Small matrices, as inference stores and inverts them. */
public final class Tables {
    /** A direction with less than this share of the trace is rounding. */
    private static final double DEPENDENT = 1e-12;

    private Tables() {}

    /** Refuses a stored table that is absent or has another shape. A negative size stands for any. */
    public static SmallMatrix of(StoredFit fit, String name, int rows, int columns) {
        SmallMatrix table = fit.tables().get(name);
        if (table == null || (rows >= 0 && table.rows() != rows) || (columns >= 0 && table.columns() != columns)) {
            throw new InvalidInputException(
                    "this is not a whole stored fit: its table '" + name + "' does not fit the rest");
        }
        return table;
    }

    /** A power of a symmetric matrix that has no negative direction, with zero where it has rounding only. */
    public static SmallMatrix power(SmallMatrix matrix, double exponent) {
        double least = DEPENDENT * matrix.trace();
        return least > 0 ? matrix.withEigenvalues(value -> value > least ? Math.pow(value, exponent) : 0) : matrix;
    }

    /** The least-squares coefficients of some vectors, a column for each, on others that may be dependent or of any length. */
    public static SmallMatrix coefficients(Block on, Block vectors) {
        Block unit = on.normalized();
        SmallMatrix lengths = SmallMatrix.diagonal(on.width(), c -> on.norm(c) > 0 ? 1 / on.norm(c) : 0);
        return lengths.times(power(unit.inner(unit), -1)).times(unit.inner(vectors));
    }

    /** The same number taken from each entry of a vector. */
    public static Block less(Block block, SmallMatrix row) {
        return block.shifted(c -> -row.get(0, c));
    }

    /** One row with each vector's mean. */
    public static SmallMatrix means(Block block) {
        return SmallMatrix.row(Vectors.of(block.width(), block::mean));
    }
}
