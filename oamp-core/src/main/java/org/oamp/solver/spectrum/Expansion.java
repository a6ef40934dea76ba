package org.oamp.solver.spectrum;

import java.util.List;
import java.util.function.DoubleFunction;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

/**
 * A block written in eigenvectors of Y Y', or in Ritz vectors that serve as well for smooth functions.
 *
 * @param coordinates a row for each eigenvalue, and a column for each vector of the block
 */
public record Expansion(List<Double> eigenvalues, SmallMatrix coordinates) {
    /** The coordinates once each row is multiplied by the square matrix that the filter gives for its eigenvalue. */
    public SmallMatrix filtered(DoubleFunction<SmallMatrix> filter) {
        List<SmallMatrix> rows =
                Vectors.each(eigenvalues.size(), i -> coordinates.rowAt(i).times(filter.apply(eigenvalues.get(i))));
        return SmallMatrix.stacked(rows, coordinates.columns());
    }
}
