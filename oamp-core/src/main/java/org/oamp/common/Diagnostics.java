package org.oamp.common;

import java.util.Map;
import java.util.OptionalInt;

/** What the method saw and learned on its way, for plots. Eigenvalues are in units of the squared noise scale. */
public interface Diagnostics {
    /** Evenly spaced quantiles of the bulk's eigenvalues, from the largest down: as many as it has, up to 2,000. */
    double[] bulkEigenvalues();

    /** The eigenvalues outside the bulk, each with the index of the reported component that it belongs to, if any. */
    Map<Double, OptionalInt> outliers();

    /** The density that the noise model gives the bulk. */
    double noiseDensity(double eigenvalue);

    /** The density of the prior of one component's {@code ROWS} or {@code COLUMNS}, plus Gaussian noise of this size. */
    double priorDensity(Axis side, int component, double value, double blur);

    /** One component's predicted squared cosine at each step, from the denoised start on. It is empty if none was taken. */
    double[] accuracyByStep(Axis side, int component);
}
