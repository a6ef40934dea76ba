package org.oamp.common;

/** How the iteration ended. Every status comes with usable, finite estimates. Later releases may add statuses. */
public enum Status {
    /** A further step would hardly change the estimates. */
    CONVERGED,
    /** The limit on iterations came first. */
    LIMIT_REACHED,
    /** The spectral algorithm was asked for, and it takes no steps. */
    SPECTRAL,
    /** A step was refused, by the held-out columns or by a test of the model. The estimates are from before that. */
    STOPPED_EARLY,
    /** Neither a noise model nor a learned prior did better than PCA. The estimates are PCA's, shrunk. */
    SHRUNKEN_PCA,
    /** A step broke down numerically. The estimates are from before that. */
    DIVERGED,
    /** No singular value stands out from the noise. */
    NO_SIGNAL,
    /** The noise is not the paper's, or steps could add little. It was evened out as needed, and each side denoised once. */
    ONE_STEP
}
