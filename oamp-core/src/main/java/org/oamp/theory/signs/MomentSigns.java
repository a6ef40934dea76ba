package org.oamp.theory.signs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.distribution.SignalPrior;
import org.oamp.theory.signs.Moments.Contrast;

/** Signs from the lowest moments in which the priors are not Gaussian. Each rule uses u's prior if it can, and otherwise v's. */
public final class MomentSigns {

    private MomentSigns() {}

    /** A sign for each outlier. If the relative signs cannot be known, all but the heaviest get zero. */
    public static int[] of(OutlierVectors outliers, Sides<SignalPrior> priors) {
        int heaviest = outliers.outliers()
                .indexOf(OutlierVectors.heaviestFirst(outliers.outliers()).get(0));
        int[] relative = Arrays.stream(Side.values())
                .flatMap(side -> Moments.lowestEven(priors.get(side)).stream()
                        .map(contrast -> byContrast(outliers, heaviest, side, contrast)))
                .findFirst()
                .orElseGet(() -> IntStream.range(0, outliers.outliers().size())
                        .map(k -> k == heaviest ? 1 : 0)
                        .toArray());
        int global = global(outliers.combine(relative), priors);
        return Arrays.stream(relative).map(sign -> global * sign).toArray();
    }

    /** The paper's GOMC. One sign serves both sides, because nu3 has already coupled v to u. */
    private static int global(Sides<double[]> combination, Sides<SignalPrior> priors) {
        return Arrays.stream(Side.values())
                .flatMap(side -> Moments.lowestOdd(priors.get(side)).stream()
                        .map(contrast -> contrast.excess()
                                * Arrays.stream(combination.get(side))
                                        .map(x -> Math.pow(x, contrast.order()))
                                        .sum()))
                .map(agreement -> agreement < 0 ? -1 : 1)
                .findFirst()
                .orElse(1);
    }

    /** NGMC (Proposition 8): each sign relative to the heaviest outlier's. */
    private static int[] byContrast(OutlierVectors outliers, int reference, Side side, Contrast contrast) {

        Block vectors = outliers.vectors().get(side);
        double factor = contrast.excess() * outliers.outliers().get(reference).cosine(side);
        double[] powers = Arrays.stream(vectors.vector(reference))
                .map(x -> factor * Math.pow(x, contrast.order() - 1))
                .toArray();
        return IntStream.range(0, vectors.width())
                .map(k -> k != reference
                                && outliers.outliers().get(k).cosine(side) * Block.dot(powers, vectors.vector(k)) < 0
                        ? -1
                        : 1)
                .toArray();
    }
}
