package org.oamp.common;

/** What a row's scores are. Its {@code u} is a posterior mean either way. */
public enum Scores {
    /** Its linear place, moved toward its posterior mean by two thirds of the way, and by three standard errors at most. */
    DENOISED,
    /** Its least-squares place on the denoised axes, with no shrinkage. */
    LINEAR
}
