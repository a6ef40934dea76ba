package org.oamp.solver.law;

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
 * @param isGiven whether anything but the rank was said, priors and side information included
 */
public record Assumptions(
        OptionalInt rank, Optional<SpectralLaw> law, OptionalDouble noiseScale, List<Double> thetas, boolean isGiven) {}
