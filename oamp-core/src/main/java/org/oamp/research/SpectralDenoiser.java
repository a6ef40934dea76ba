package org.oamp.research;

/** A function of the eigenvalues of Y Y' or Y' Y. It must be finite on the bulk and at the outliers. */
@FunctionalInterface
public interface SpectralDenoiser {
    /** Its value at one eigenvalue. At zero, it is the weight of the longer side's null space. */
    double at(double eigenvalue);
}
