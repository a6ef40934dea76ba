package org.oamp.solver.prior;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/**
 * Rows of signal plus Gaussian noise.
 *
 * @param observations a vector for each component
 * @param noise the covariance of the noise in each row
 */
public record Sample(Block observations, SmallMatrix noise) {
    public int rows() {
        return observations.length();
    }
}
