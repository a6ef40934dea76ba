package org.oamp.common;

/** How components are turned so that each has few large loadings. Their span, and the denoised matrix, stay the same. */
public enum Rotation {
    /** The principal axes. */
    NONE,
    /** Kaiser's, whose scores stay uncorrelated. */
    VARIMAX,
    /** Hendrickson and White's, which goes on from varimax and lets the scores correlate. */
    PROMAX
}
