package org.oamp.common;

/** How far a solve goes, and by which recursion. Later releases may add more. */
public enum Algorithm {
    /** The spectral start, then optimal OAMP in the form that is stable at any size. */
    OAMP,
    /** The best linear combination of each component's outliers, shrunk but not denoised. */
    SPECTRAL,
    /** The rank-one recursion exactly as the paper prints it, with the model given. In a small matrix it drifts. */
    PRINTED
}
