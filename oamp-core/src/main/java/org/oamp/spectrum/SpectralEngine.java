package org.oamp.spectrum;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;

/** The spectrum of an operator's Y Y', and functions of it applied to vectors. One solve uses one engine, from one thread. */
public interface SpectralEngine {
    /** A filter's output, and the expansion of its input that led there. */
    record Filtered(Block output, Expansion input) {}

    /** What is known so far. */
    Spectrum spectrum();

    /** Sharpens the spectrum, and returns false if it is already as sharp as this engine makes it. */
    boolean refine();

    /** The orthonormal eigenvectors of some nodes of the current spectrum. */
    Block vectors(List<Spectrum.Node> nodes);

    /**
     * Applies a function of the eigenvalues that also mixes the vectors of the block.
     *
     * @param input vectors orthogonal to {@code locked}
     * @param locked eigenvectors to stay away from, so that the filter need be smooth only on the rest
     * @param filter the matrix that multiplies, from the right, the block's coordinates at an eigenvalue
     * @param allowedError the length of the error that each output vector may have
     */
    Filtered apply(Block input, Block locked, DoubleFunction<SmallMatrix> filter, IntToDoubleFunction allowedError);
}
