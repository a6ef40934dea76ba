package org.oamp.solver.iterate;

import org.oamp.numerics.linalg.Block;
import org.oamp.solver.prior.Sample;
import org.oamp.theory.Sides;

/**
 * What the whitened matrix says of the components: on each side, the signals times their gains, plus noise.
 *
 * @param design what the samples were regressed on, with a row for each variable
 */
public record Observations(Sides<Sample> samples, Block design) {}
