package org.oamp.solver.whiten;

import java.util.Arrays;
import org.oamp.theory.Sides;


import java.util.List;
import org.oamp.data.Reweighable.Kin;

/**
 * What the noise model makes of a matrix.
 *
 * @param plain the prepared matrix's own triplets, which are PCA's
 * @param svd those of the whitened one, which is weighted first and then has its neighbours' noise taken out
 * @param relatives the samples that count for less because they share their noise
 * @param regions the variables that do
 */
public record Whitened(
        TruncatedSvd plain,
        TruncatedSvd svd,
        Sides<Neighbours> neighbours,
        List<Kin> relatives,
        List<Regions.Region> regions,
        List<Decision> decisions) {
    /** Whether the matrix was best left as it is. */
    public boolean isPlain() {
        return svd.operator().equals(plain.operator());
    }

    public boolean isDiagonal() {
        return neighbours.both().stream().allMatch(Neighbours::isNone);
    }

    /** For each of so many samples, the sum of its noise's correlations with its own and its relatives'. */
    public static double[] familySizes(List<Kin> relatives, int samples) {
        double[] sizes = new double[samples];
        Arrays.fill(sizes, 1);
        for (Kin pair : relatives) {
            sizes[pair.first()] += 2 * pair.kinship();
            sizes[pair.second()] += 2 * pair.kinship();
        }
        return sizes;
    }
}
