package org.oamp.solver;

import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/**
 * How much of the held-out columns one candidate's subspace captures.
 *
 * <p>The score is the log-determinant of the captured scatter, so that weak components count as much as strong ones. A
 * column's leverage is what leaving it out would take from the score, which gives the jackknife for nothing.
 */
final class HeldOutScore {
    private final double logDeterminant;
    private final Block leverages;

    /** The block has a row for each held-out column, with its coordinates in the subspace. */
    HeldOutScore(Block coordinates) {
        SmallMatrix whitener = coordinates.inner(coordinates).whitener();
        Block white = coordinates.times(whitener.transpose());
        logDeterminant = -2
                * IntStream.range(0, whitener.rows())
                        .mapToDouble(c -> Math.log(whitener.get(c, c)))
                        .sum();
        leverages = Block.of(white.length(), white.width(), (i, c) -> white.get(i, c) * white.get(i, c))
                .times(SmallMatrix.of(white.width(), 1, (c, only) -> 1));
    }

    /** The gain over another candidate, in standard errors. */
    double leadOver(HeldOutScore other) {
        // The floor makes two candidates that differ only by rounding a tie.
        return (logDeterminant - other.logDeterminant)
                / Math.max(1e-6, leverages.minus(other.leverages).norm(0));
    }
}
