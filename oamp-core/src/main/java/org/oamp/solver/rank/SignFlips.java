package org.oamp.solver.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Side;

/**
 * Measures the noise in each triplet where neighbours share theirs, and trusts no model of it. A side's lines are
 * dealt into runs, and every other run of a singular vector has its sign turned. In the product with the matrix the signal
 * then cancels, and the noise is as large as it was (a wild cluster bootstrap: Cameron, Gelbach and Miller 2008).
 */
final class SignFlips {
    /** Short runs cut what neighbours share, and long ones may miss a vector's weight. The largest finding counts. */
    private static final int[] RUNS = {2, 7, 32};

    private final double[] values;
    private final int freedom;

    /** For each number of runs, how much of each flipped vector lies along each triplet. */
    private final List<SmallMatrix> overlaps = new ArrayList<>();

    /** The energy of each flipped vector's product beyond all the triplets. */
    private final double[] beyond;

    /** The order is that in which the side's lines are neighbours. */
    SignFlips(TruncatedSvd svd, Side side, int[] order) {
        values = svd.triplets().values();
        freedom = svd.whole().freedom().get(side.other());
        Block vectors = svd.triplets().vectors().get(side);
        Block rest = vectors.slice(0, 0);
        for (int runs : RUNS) {
            double[] signs = new double[order.length];
            IntStream.range(0, order.length)
                    .forEach(i -> signs[order[i]] = 1 - 2 * ((long) i * runs / order.length % 2));
            Block flipped = vectors.rowsScaled(signs);
            SmallMatrix overlap = vectors.inner(flipped);
            overlaps.add(overlap);
            rest = rest.append(flipped.minus(vectors.times(overlap)));
        }
        Block products = svd.operator().across(side, rest);
        beyond = Vectors.of(products.width(), j -> Math.pow(products.norm(j), 2));
    }

    /** The variance of an entry that would put as much noise into a triplet, if the first so many are signal. */
    double variance(int triplet, int signals) {
        double most = 0;
        for (int flip = 0; flip < RUNS.length; flip++) {
            double energy = beyond[flip * values.length + triplet];
            double size = 1;
            for (int other = 0; other < values.length; other++) {
                double square = Math.pow(overlaps.get(flip).get(other, triplet), 2);
                if (other < signals || other == triplet) {
                    size -= square;
                } else {
                    energy += square * values[other] * values[other];
                }
            }
            // Of a vector that lies in one run, only rounding is left.
            most = size > 1e-6 ? Math.max(most, energy / size) : most;
        }
        return most / (freedom - signals);
    }
}
