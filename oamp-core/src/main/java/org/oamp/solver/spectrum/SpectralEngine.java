package org.oamp.solver.spectrum;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.theory.Sides;

/** The spectrum of an operator's Y Y', and functions of it applied to vectors. One solve uses one engine, from one thread. */
public interface SpectralEngine {
    /** A series of filters. It may keep its work, so that an input like the earlier ones costs less. */
    interface Filtering {
        /**
         * Applies a function of the eigenvalues to the block of U followed by Y V. The function also mixes the block's vectors.
         * Y' then takes the second part of the output back to the longer side.
         *
         * @param u vectors orthogonal to the locked ones
         * @param v vectors of the longer side, orthogonal to the right vectors that go with the locked ones
         * @param filter the matrix that multiplies, from the right, the block's coordinates at an eigenvalue
         * @param allowedError the length of the error that each output vector may have, before Y' is applied
         */
        Sides<Block> apply(Block u, Block v, DoubleFunction<SmallMatrix> filter, IntToDoubleFunction allowedError);
    }

    /** What is known so far. */
    Spectrum spectrum();

    /** Sharpens the spectrum, and returns false if it is already as sharp as this engine makes it. */
    default boolean refine() {
        return false;
    }

    /** The same in one go, to a {@link Spectrum#depth} that is known to be needed. */
    default boolean deepenTo(int depth) {
        return false;
    }

    /** The orthonormal eigenvectors of some nodes of the current spectrum. */
    Block vectors(List<Spectrum.Node> nodes);

    /**
     * Starts a series of filters.
     *
     * @param locked eigenvectors to stay away from, so that the filters need be smooth only on the rest
     * @param bulk the nodes of that rest
     */
    Filtering filtering(Block locked, List<Spectrum.Node> bulk);
}
