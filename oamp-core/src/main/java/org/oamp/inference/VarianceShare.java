package org.oamp.inference;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Preprocessed;

/** The rank at which PCA explains a share of the variance. It forms the Gram matrix of the shorter side. */
public final class VarianceShare {

    private VarianceShare() {}

    /** The fewest components of the prepared matrix that hold more than the share. */
    public static int rank(Preprocessed input, double share) {
        Block gram =
                input.reweighable().prepared().operator().inDoublePrecision().gram();
        int order = gram.length();
        double[] values = SymmetricEigen.valuesOf(order, gram::get);
        double left = share * Vectors.total(values);
        int rank = 0;
        while (rank < order && left >= 0) {
            left -= values[order - ++rank];
        }
        return rank;
    }
}
