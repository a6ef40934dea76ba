package org.oamp.inference;

import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Preprocessed;

/** The rank at which PCA explains a share of the variance. It takes the whole spectrum, and so a square of the shorter side. */
public final class VarianceShare {
    private static final int VECTORS_AT_ONCE = 64;

    private VarianceShare() {}

    /** The fewest components of the prepared matrix that hold more than the share. */
    public static int rank(Preprocessed input, double share) {
        Operator operator = input.reweighable().prepared().operator().inDoublePrecision();
        int order = operator.rows();
        Block gram = Block.zero(order, 0);
        while (gram.width() < order) {
            int from = gram.width();
            gram = gram.append(operator.gramTimes(
                    Block.of(order, Math.min(VECTORS_AT_ONCE, order - from), (i, c) -> i == from + c ? 1 : 0)));
        }
        double[] values = SymmetricEigen.valuesOf(order, gram::get);
        double left = share * Vectors.total(values);
        int rank = 0;
        while (rank < order && left >= 0) {
            left -= values[order - ++rank];
        }
        return rank;
    }
}
