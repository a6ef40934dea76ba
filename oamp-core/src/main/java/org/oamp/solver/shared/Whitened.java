package org.oamp.solver.shared;

import java.util.List;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.whiten.Decision;

/**
 * What the noise model makes of a matrix.
 *
 * @param plain the prepared matrix's own triplets, which are PCA's
 * @param svd those of the whitened one
 * @param settled whether the rounds of weighting and refilling ended before their limit
 */
public record Whitened(
        TruncatedSvd plain, TruncatedSvd svd, Sharing sharing, boolean settled, List<Decision> decisions) {
    /** Whether the matrix was best left as it is. */
    public boolean isPlain() {
        return svd.operator().equals(plain.operator());
    }
}
