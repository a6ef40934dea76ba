package org.oamp.solver.law;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.oamp.theory.distribution.SpectralLaw;

/**
 * What is known of the noise and the signals before the survey. What is empty is learned.
 *
 * @param noiseScale what the law's singular values are multiplied by, in the operator's units
 * @param thetas the strengths of the first components, from the largest down, in units of the noise scale
 * @param isGiven whether the user has said anything but the rank, priors and side information included
 * @param whiteOutliers how many triplets stand out, if the bulk has passed for white, whose test is the sharper
 */
public record Assumptions(
        OptionalInt rank,
        Optional<SpectralLaw> law,
        OptionalDouble noiseScale,
        List<Double> thetas,
        boolean isGiven,
        OptionalInt whiteOutliers) {
    public Assumptions with(OptionalInt outliers) {
        return new Assumptions(rank, law, noiseScale, thetas, isGiven, outliers);
    }
}
