package org.oamp.paper.experiment;

/** The methods that can be compared. */
public enum Method {
    PCA,
    ORACLE,
    SPECTRAL_MLE,
    SPECTRAL_NGMC,
    OAMP,
    OAMP_PRINTED,
    AMP,
    AMP_S,
    AMP_M
}
