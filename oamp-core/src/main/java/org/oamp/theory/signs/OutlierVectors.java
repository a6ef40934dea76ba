package org.oamp.theory.signs;

import java.util.Comparator;
import java.util.List;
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
    /** From the one that holds most of the signals down. */
    public static List<Outlier> heaviestFirst(List<Outlier> outliers) {
        return outliers.stream()
                .sorted(Comparator.comparingDouble(outlier -> -outlier.massU() - outlier.massV()))
                .toList();
    }

    /**
     * The best combination, at unit mean square, if these are the signs of the cosines with u (Proposition 6). A sign of zero
     * drops its outlier.
     */
    public Sides<double[]> combine(int[] signs) {
        return Sides.of(side -> {
            Block block = vectors.get(side);
            SmallMatrix weights = SmallMatrix.of(
                    signs.length, 1, (k, only) -> signs[k] * outliers.get(k).cosine(side));
            return block.times(weights.times(Math.sqrt(block.length() / weights.dot(weights))))
                    .vector(0);
        });
    }
}
