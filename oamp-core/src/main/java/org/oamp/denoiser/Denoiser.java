package org.oamp.denoiser;

import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;

/** Removes Gaussian noise from the rows of a few components. It may remember what it learns from one call to the next. */
@FunctionalInterface
public interface Denoiser {
    /** The posteriors of rows whose noise has this covariance. */
    Posteriors denoise(Block observations, SmallMatrix noise);
}
