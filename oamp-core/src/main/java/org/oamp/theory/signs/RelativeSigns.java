package org.oamp.theory.signs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.distribution.SignalPrior;
import org.oamp.theory.signs.Moments.Contrast;

/** The sign of each outlier relative to the heaviest. There is no answer where the priors cannot tell. */
public final class RelativeSigns {
    /** Patterns double with each outlier, so lighter ones than these are signed one at a time. */
    private static final int MOST_SEARCHED = 6;

    private RelativeSigns() {}

    /** The paper's MLE, with the evidence of both sides. */
    public static Optional<int[]> byLikelihood(OutlierVectors outliers, Sides<SignalPrior> priors) {
        if (priors.both().stream().allMatch(Moments::isGaussian)) {
            return Optional.empty();
        }
        List<Integer> order = OutlierVectors.byMass(outliers.outliers());
        List<int[]> patterns = List.of(outliers.heaviestAlone());
        if (!GlobalSign.isHidden(priors)) {
            patterns = withBothSigns(patterns, order.get(0));
        }
        for (int rank = 1; rank < order.size(); rank++) {
            patterns = withBothSigns(
                    rank < MOST_SEARCHED ? patterns : List.of(likeliest(patterns, outliers, priors)), order.get(rank));
        }
        int[] best = likeliest(patterns, outliers, priors);
        return Optional.of(
                Arrays.stream(best).map(sign -> sign * best[order.get(0)]).toArray());
    }

    /** The paper's NGMC, on u if its prior has an even moment that is not Gaussian, and otherwise on v. */
    public static Optional<int[]> byMoments(OutlierVectors outliers, Sides<SignalPrior> priors) {
        return Arrays.stream(Side.values())
                .flatMap(side -> Moments.lowestEven(priors.get(side)).stream()
                        .map(contrast -> byContrast(outliers, side, contrast)))
                .findFirst();
    }

    private static int[] byContrast(OutlierVectors outliers, Side side, Contrast contrast) {
        int reference = OutlierVectors.byMass(outliers.outliers()).get(0);
        Block vectors = outliers.vectors().get(side);
        double factor = contrast.excess() * outliers.outliers().get(reference).cosine(side);
        double[] powers = Arrays.stream(vectors.vector(reference))
                .map(x -> factor * Math.pow(x, contrast.order() - 1))
                .toArray();
        return IntStream.range(0, outliers.count())
                .map(k -> k != reference
                                && outliers.outliers().get(k).cosine(side) * Block.dot(powers, vectors.vector(k)) < 0
                        ? -1
                        : 1)
                .toArray();
    }

    private static List<int[]> withBothSigns(List<int[]> patterns, int outlier) {
        List<int[]> doubled = new ArrayList<>();
        for (int[] pattern : patterns) {
            for (int sign : new int[] {1, -1}) {
                int[] signed = pattern.clone();
                signed[outlier] = sign;
                doubled.add(signed);
            }
        }
        return doubled;
    }

    private static int[] likeliest(List<int[]> patterns, OutlierVectors outliers, Sides<SignalPrior> priors) {
        int[] best = patterns.get(0);
        double highest = Double.NEGATIVE_INFINITY;
        for (int[] pattern : patterns) {
            double logLikelihood = outliers.combine(pattern).logLikelihood(priors);
            if (logLikelihood > highest) {
                highest = logLikelihood;
                best = pattern;
            }
        }
        return best;
    }
}
