package org.oamp.solver.whiten;

import org.oamp.common.Use;

/**
 * Which parts of the noise model may be used.
 *
 * @param mayClip whether heavy tails may be cut
 */
public record NoiseParts(Use weights, boolean mayClip) {}
