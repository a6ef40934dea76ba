package org.oamp.solver.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.noise.Sharing.Stretch;
import org.oamp.solver.rank.RankCounter;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;

/** Finds the components that rest on one stretch of a genome. Ancestry shows everywhere, and an inversion does not. */
final class Regions {
    /** The longest known regions, the MHC and the inversion on 8p23, hold about 1% of an array. A small panel has them larger. */
    private static final double LONGEST = 0.08;

    /** Of a component's loadings, beyond their mean elsewhere. Ancestry puts next to nothing there. */
    private static final double HELD = 0.3;

    /** A stretch is extended while it holds more than this many times its share. */
    private static final double DENSE = 3;

    private Regions() {}

    static List<Stretch> of(TruncatedSvd svd, Side side, List<int[]> chromosomes) {
        List<Stretch> found = new ArrayList<>();
        Block loadings = svd.triplets().vectors().get(side);
        for (int c = 0, count = RankCounter.underEvenNoise(svd).count(); c < count; c++) {
            double theta = Strength.of(svd.triplets().values()[c], svd.noise()).theta();
            // Half the strength at which a signal leaves the bulk.
            double weight = Math.min(1, svd.noise().threshold() / theta / 2);
            for (int[] chromosome : chromosomes) {
                densest(loadings.vector(c), chromosome).ifPresent(variants -> found.add(new Stretch(variants, weight)));
            }
        }
        return found;
    }

    /** The stretch with the largest sum of squares beyond a price for each variant, by Kadane's scan. The vector has unit length. */
    private static Optional<int[]> densest(double[] vector, int[] chromosome) {
        double price = DENSE / vector.length;
        double best = 0, sum = 0;
        int first = 0, last = 0;
        for (int from = 0, to = 0; to < chromosome.length; to++) {
            sum += Math.pow(vector[chromosome[to]], 2) - price;
            if (sum <= 0) {
                sum = 0;
                from = to + 1;
            } else if (sum > best) {
                best = sum;
                first = from;
                last = to + 1;
            }
        }
        // One variant alone is no region, and in a small panel ancestry may rest on a few.
        boolean isRegion = best > HELD && last - first >= 10 && last - first <= LONGEST * vector.length;
        return isRegion ? Optional.of(Arrays.copyOfRange(chromosome, first, last)) : Optional.empty();
    }
}
