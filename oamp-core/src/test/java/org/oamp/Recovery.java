package org.oamp;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;

/** How well some scores recover a planted signal, measured without the solver. */
final class Recovery {
    private Recovery() {}

    /** The share of the truth's variance that lies outside the span of the scores and a constant. */
    static double missed(double[][] scores, double[][] truth) {
        Block ones = Block.of(scores.length, 1, (i, only) -> 1 / Math.sqrt(scores.length));
        Block signal = block(truth).orthogonalTo(ones);
        Block rest = signal.orthogonalTo(GramSchmidt.extend(ones.slice(0, 0), ones.append(block(scores))));
        return rest.inner(rest).trace() / signal.inner(signal).trace();
    }

    /** The product of two factors, each with a row for every line. */
    static double[][] product(double[][] scores, double[][] loadings) {
        return Planted.cells(scores.length, loadings.length, (i, j) -> Block.dot(scores[i], loadings[j]));
    }

    static Block block(double[][] rows) {
        return Block.of(rows.length, rows[0].length, (i, c) -> rows[i][c]);
    }
}
