package org.oamp.solver.prior;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/** A fixed prior for the rows of a few components. */
public interface RowPrior {
    /** The number of components. */
    int width();

    Posteriors posteriors(Sample sample);

    /** That of a single row. */
    default Posteriors posterior(SmallMatrix row, SmallMatrix noise) {
        return posteriors(new Sample(Block.of(1, row.columns(), row::get), noise));
    }

    /** The density of one component plus Gaussian noise of this variance. */
    double blurredDensity(int component, double value, double variance);
}
