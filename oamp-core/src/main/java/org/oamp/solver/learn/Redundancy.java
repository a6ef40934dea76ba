package org.oamp.solver.learn;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Neighbours.Innovation;

/**
 * Weighs innovations that still repeat one another, as they do where a block has more haplotypes than a line has parents.
 * Each line's squared correlations, weighted, then add up to about one (as in LDAK: Speed et al. 2012).
 */
final class Redundancy {
    /** Three times as many changed no simulated cohort's accuracy, and would bring some weights near zero. */
    private static final int ROUNDS = 4;

    private Redundancy() {}

    /** A factor of at most one for each innovation. The correlations are those of the lines, measured on so many entries. */
    static double[] weights(List<Innovation> innovations, double[][] correlations, int entries) {
        double[][] covariances = covariances(innovations, correlations);
        int count = covariances.length;
        double[][] squares = new double[count][count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                double square = covariances[a][b] * covariances[a][b];
                double chance = covariances[a][a] * covariances[b][b] / entries;
                squares[a][b] = a == b || square > ForwardSelection.SIGNIFICANT * chance ? square : 0;
            }
        }
        double[] shares = Vectors.ones(count);
        for (int round = 0; round < ROUNDS; round++) {
            double[] last = shares.clone();
            for (int a = 0; a < count; a++) {
                double score = Block.dot(squares[a], last);
                shares[a] = score > 0 && covariances[a][a] > 0 ? Math.min(1, last[a] * covariances[a][a] / score) : 1;
            }
        }
        return Vectors.map(shares, Math::sqrt);
    }

    private static double[][] covariances(List<Innovation> innovations, double[][] correlations) {
        double[][] covariances = new double[innovations.size()][innovations.size()];
        for (int a = 0; a < covariances.length; a++) {
            Innovation own = innovations.get(a);
            double[] withLines = own.left(line -> correlations[line]);
            for (int b = 0; b <= a; b++) {
                Innovation other = innovations.get(b);
                covariances[a][b] =
                        own.scale() * other.scale() * (withLines[other.line()] - other.predicted(withLines));
                covariances[b][a] = covariances[a][b];
            }
        }
        return covariances;
    }
}
