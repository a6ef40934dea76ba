package org.oamp.solver.noise;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.oamp.theory.distribution.SpectralLaw;

/**
 * What the user has said about the noise and the signals. What is empty is learned.
 *
 * @param noiseScale what the law's singular values are multiplied by, in the operator's units
 * @param thetas the strengths of the first components, from the largest down, in units of the noise scale
 * @param spare how many components beyond the rank may be solved for, since a joint prior gains from them
 */
public record Assumptions(
        OptionalInt rank, Optional<SpectralLaw> law, OptionalDouble noiseScale, List<Double> thetas, int spare) {
    /** The most components to solve for when this many are reported. */
    int carried(int reported) {
        // Past this many, a spare component would fall outside the first joint prior and help none of the others.
        int joint = 8;
        return reported == 0 ? 0 : Math.max(reported, Math.min(reported + spare, joint));
    }
}
