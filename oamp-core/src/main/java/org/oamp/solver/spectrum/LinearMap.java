package org.oamp.solver.spectrum;

import org.oamp.numerics.linalg.Block;

/** A square matrix that acts on one side's vectors. */
public interface LinearMap {
    Block times(Block x);

    /** By default the map is symmetric. */
    default Block transposeTimes(Block x) {
        return times(x);
    }
}
