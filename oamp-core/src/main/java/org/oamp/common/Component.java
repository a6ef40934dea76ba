package org.oamp.common;

/**
 * What is known of one component besides its vectors.
 *
 * <p>Accuracies are squared cosines with the true signal, as the model predicts them or as they were measured.
 */
public interface Component {
    /** Whether it stands out from the noise. If not, it is shrunk as a whole, and keeps the order of its rows. */
    boolean detected();

    /** Its strength in units of the noise scale. If it is not detected, the given strength or else 0. */
    double theta();

    /** Its share of the prepared matrix's sum of squares, without the noise that PCA counts in. */
    double varianceExplained();

    /** The accuracy of the estimate for the rows. */
    double predictedCos2U();

    /** The accuracy of the estimate for the columns. */
    double predictedCos2V();

    /** The accuracy of PCA's estimate for the rows. */
    double pcaCos2U();

    /** The accuracy of PCA's estimate for the columns. */
    double pcaCos2V();
}
