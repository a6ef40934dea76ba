package org.oamp.solver.prior;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

/**
 * Rows of signal plus Gaussian noise.
 *
 * @param observations a vector for each component
 * @param noise the covariance of the noise, which each row has times its level
 * @param weights with which the rows count in the posteriors' mean covariance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(Block observations, SmallMatrix noise, double[] levels, double[] weights) {
    /** Rows that are all seen alike. */
    public Sample(Block observations, SmallMatrix noise) {
        this(observations, noise, Vectors.ones(observations.length()), Vectors.ones(observations.length()));
    }

    public int rows() {
        return observations.length();
    }

    /** What each row says with no prior. */
    public Posteriors byItself() {
        return Posteriors.uncorrelated(observations, Block.outer(levels, noise.rows(), c -> noise.get(c, c)));
    }
}
