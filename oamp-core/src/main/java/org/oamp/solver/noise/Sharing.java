package org.oamp.solver.noise;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.oamp.data.Reweighable.Kin;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The noise that lines share, beyond what a whitener takes out.
 *
 * @param correlated the sides along which neighbours share it, so that the bulk has to be measured
 * @param relatives the samples that count for less because they share their noise
 * @param regions the variables that do
 * @param zeros directions of the shorter side, before its weights, that hold no noise; or none
 */
public record Sharing(Set<Side> correlated, List<Kin> relatives, List<Stretch> regions, Block zeros) {
    public static final Sharing NONE = new Sharing(Set.of(), List.of(), List.of(), Block.zero(0, 0));

    /**
     * Some variants in a row.
     *
     * @param weight the factor that brings their component down into the noise
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Stretch(int[] variants, double weight) {}

    public Sharing along(Side side) {
        Set<Side> sides = EnumSet.of(side);
        sides.addAll(correlated);
        return new Sharing(sides, relatives, regions, zeros);
    }

    public Sharing with(List<Kin> allRelatives, List<Stretch> moreRegions) {
        return new Sharing(correlated, allRelatives, Vectors.joined(regions, moreRegions), zeros);
    }

    /** For each of so many samples, the sum of its noise's correlations with its own and its relatives'. */
    public double[] familySizes(int samples) {
        double[] sizes = Vectors.ones(samples);
        for (Kin pair : relatives) {
            sizes[pair.first()] += 2 * pair.kinship();
            sizes[pair.second()] += 2 * pair.kinship();
        }
        return sizes;
    }

    /** Lowers some weights, so that a family is as noisy as one person and no region makes a component. */
    public Sides<double[]> discounted(Sides<double[]> weights, Side samples) {
        double[] people = weights.get(samples).clone();
        double[] sizes = familySizes(people.length);
        // A family that had a component of its own seemed quiet for that reason alone.
        double usual = Quantiles.median(people);
        Arrays.setAll(people, i -> sizes[i] > 1 ? Math.min(people[i], usual) / Math.sqrt(sizes[i]) : people[i]);
        double[] variants = weights.get(samples.other()).clone();
        for (Stretch region : regions) {
            for (int j : region.variants) {
                variants[j] = Math.min(variants[j], weights.get(samples.other())[j] * region.weight);
            }
        }
        return new Sides<>(people, variants).ledBy(samples).map(Vectors::normalised);
    }
}
