package org.oamp.inference.distance;

import org.oamp.numerics.linalg.Block;
import org.oamp.projection.RowScorer;

/**
 * What some rows say by themselves, with no prior.
 *
 * @param estimates of all the components that have loadings
 * @param variances of the reported components
 * @param residuals the length of each row's weighted residuals, and the number of entries that it has
 */
public record Evidence(Block estimates, Block variances, Block residuals) {
    /** That of new rows. */
    public static Evidence of(RowScorer.Scored scored) {
        Block own = scored.regressions();
        return new Evidence(own.slice(2, own.width()), scored.variances(), own.slice(0, 2));
    }
}
