package org.oamp.theory.signs;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.theory.Outlier;
import org.oamp.theory.Sides;

/**
 * The outliers of one signal, with their singular vectors.
 *
 * <p>A triplet has one unknown sign, not two: nu3 gives the sign of v's cosine once u's is known.
 *
 * @param vectors a unit vector for each outlier, paired so that Y v is a positive multiple of u
 */
public record OutlierVectors(List<Outlier> outliers, Sides<Block> vectors) {
    /** Masses that add up to one by rounding would leave a channel with no noise. */
    private static final double LARGEST_OVERLAP = 1 - 1e-12;

    /** The outliers' indices, from the one that holds most of the signals down. The first is the reference. */
    public static List<Integer> byMass(List<Outlier> outliers) {
        return IntStream.range(0, outliers.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> -outliers.get(k).massU() - outliers.get(k).massV()))
                .toList();
    }

    public int count() {
        return outliers.size();
    }

    /** The signs that keep the heaviest outlier and drop the others. */
    public int[] heaviestAlone() {
        int[] signs = new int[count()];
        signs[byMass(outliers).get(0)] = 1;
        return signs;
    }

    /** The best combination if these are the signs of the cosines with u. A sign of zero drops its outlier. */
    public Combination combine(int[] signs) {
        Sides<SmallMatrix> cosines = Sides.of(side -> SmallMatrix.of(
                count(), 1, (k, only) -> signs[k] * outliers.get(k).cosine(side)));
        return new Combination(
                vectors.with(
                        cosines,
                        (block, weights) -> block.times(weights.times(Math.sqrt(block.length() / weights.dot(weights))))
                                .vector(0)),
                cosines.map(weights -> Math.min(LARGEST_OVERLAP, weights.dot(weights))));
    }
}
