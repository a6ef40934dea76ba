package org.oamp.solver.prior;

/** A fixed prior for the rows of a few components. */
public interface RowPrior {
    /** The number of components. */
    int width();

    Posteriors posteriors(Sample sample);

    /** The density of one component plus Gaussian noise of this variance. */
    double blurredDensity(int component, double value, double variance);
}
