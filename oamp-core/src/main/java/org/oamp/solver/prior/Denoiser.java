package org.oamp.solver.prior;

import java.util.List;

/** Supplies the prior of a few components at each step. It may learn from the rows, and remember what it learned. */
public interface Denoiser {
    /** The prior for these rows, which come in samples of one noise level each. */
    RowPrior priorFor(List<Sample> samples);

    /** How well what it learned explained the rows, for comparing ways to learn. It is zero if nothing is learned. */
    default double evidence() {
        return 0;
    }
}
