package org.oamp.solver;

import java.util.List;
import org.oamp.common.Status;
import org.oamp.denoiser.Posteriors;
import org.oamp.linalg.Block;
import org.oamp.theory.Sides;

/**
 * The solver's answer, in the operator's orientation and units.
 *
 * @param pca the singular vectors at unit mean square, signed like the estimates
 * @param noiseScale the root of the factor on the noise law's eigenvalues
 * @param detectionThreshold the weakest theta that would stand out at this size, in units of the noise scale
 */
public record Solution(
        Sides<Posteriors> posteriors,
        Sides<Block> pca,
        List<Signal> signals,
        double noiseScale,
        double detectionThreshold,
        int iterations,
        Status status,
        List<String> warnings) {
    /**
     * What the spectrum says of one component.
     *
     * @param theta in units of the noise scale
     */
    public record Signal(boolean detected, double theta, double varianceExplained, Sides<Double> pcaCos2) {}
}
