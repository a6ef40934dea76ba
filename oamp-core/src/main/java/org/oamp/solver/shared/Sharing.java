package org.oamp.solver.shared;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.oamp.data.Reweighable;
import org.oamp.theory.Sides;

/**
 * The noise that lines were found to share.
 *
 * @param neighbours the whiteners that act after the weights
 * @param relatives the samples that count for less because they share their noise
 * @param regions the variables that do
 */
public record Sharing(Sides<Neighbours> neighbours, List<Reweighable.Kin> relatives, List<Regions.Stretch> regions) {
    public static final Sharing NONE = new Sharing(new Sides<>(Neighbours.NONE, Neighbours.NONE), List.of(), List.of());

    /** Whether weights are all that whitens the matrix. */
    public boolean isDiagonal() {
        return neighbours.both().stream().allMatch(Neighbours::isNone);
    }

    /** For each of so many samples, the sum of its noise's correlations with its own and its relatives'. */
    public double[] familySizes(int samples) {
        return familySizes(relatives, samples);
    }

    static double[] familySizes(Collection<Reweighable.Kin> relatives, int samples) {
        double[] sizes = new double[samples];
        Arrays.fill(sizes, 1);
        for (Reweighable.Kin pair : relatives) {
            sizes[pair.first()] += 2 * pair.kinship();
            sizes[pair.second()] += 2 * pair.kinship();
        }
        return sizes;
    }
}
