package org.oamp.research;

/** A function of the eigenvalues of Y Y'. */
@FunctionalInterface
public interface SpectralDenoiser {
    /** Its value at one eigenvalue. */
    double at(double eigenvalue);
}
