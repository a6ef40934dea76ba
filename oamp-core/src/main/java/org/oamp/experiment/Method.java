package org.oamp.experiment;

/** The methods that can be compared. */
public enum Method {
    PCA,
    ORACLE,
    SPECTRAL_MLE,
    SPECTRAL_NGMC,
    OAMP,
    AMP,
    AMP_S,
    AMP_M
}
