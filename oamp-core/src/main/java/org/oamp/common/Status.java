package org.oamp.common;

/** How the iteration ended. Every status comes with usable, finite estimates. Later releases may add statuses. */
public enum Status {
    /** A further step would hardly change the estimates. */
    CONVERGED,
    /** The limit on iterations came first. */
    LIMIT_REACHED,
    /** The spectral algorithm was asked for, and it takes no steps. */
    SPECTRAL,
    /** The data depart from the model, so that further steps could do harm. The estimates are from before that. */
    STOPPED_EARLY,
    /** The data depart from the model, and no step did better than PCA on held-out data. The estimates are PCA's, shrunk. */
    SHRUNKEN_PCA,
    /** A step broke down numerically. The estimates are from before that. */
    DIVERGED,
    /** No singular value stands out from the noise. */
    NO_SIGNAL
}
