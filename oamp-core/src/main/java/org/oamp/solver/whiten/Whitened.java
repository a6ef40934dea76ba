package org.oamp.solver.whiten;

import java.util.List;

/**
 * What the noise model makes of a matrix.
 *
 * @param plain the prepared matrix's own triplets, which are PCA's
 * @param svd those of the whitened one
 */
public record Whitened(TruncatedSvd plain, TruncatedSvd svd, List<Decision> decisions) {
    /** Whether the matrix was best left as it is. */
    public boolean isPlain() {
        return svd.operator().equals(plain.operator());
    }
}
