package org.oamp.solver.learn;

import java.util.Arrays;
import java.util.List;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.noise.Sharing;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;

/** Whom to compare for kinship, and what to say of the families and regions that were found. */
final class Pedigree {
    /** Comparing all pairs of so many people takes about as long as a pass over a cohort of that size. */
    private static final int MOST_COMPARED = 1_500;

    private Pedigree() {}

    static boolean comparesAll(Reweighable matrix) {
        return matrix.order(matrix.samples()).length <= MOST_COMPARED;
    }

    /** A family matters only if some component rests on it, so a large cohort compares only the people on whom they do. */
    static Subset suspects(TruncatedSvd svd, Side samples) {
        double[] leverages = svd.triplets().vectors().get(samples).rowSquares();
        double least =
                Quantiles.lower(Math.max(0, 1 - (double) MOST_COMPARED / leverages.length), Arrays.stream(leverages));
        return Subset.where(leverages.length, sample -> leverages[sample] >= least);
    }

    static List<Decision> decisions(Sharing sharing, NoiseParts parts) {
        int pairs = sharing.relatives().size();
        boolean hasRegions = !sharing.regions().isEmpty();
        String families = pairs == 0
                ? "No close relatives were found."
                : "Related pairs: %,d. Each family counts for what it is worth.";
        String regions = hasRegions
                ? "Some regions would have made components, and count for less."
                : "No component rests on one region.";
        Decision onFamilies = Decision.of("relatives", pairs > 0, families, pairs);
        return List.of(
                onFamilies.unless(parts.relatives()),
                new Decision("regions", hasRegions, regions).unless(parts.regions()));
    }
}
