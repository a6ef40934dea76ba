package org.oamp.solver.start;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Message;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.Strength;
import org.oamp.theory.Sides;

/**
 * One component's outlying vectors, each weighted by its share of the signal (Proposition 6).
 *
 * @param spikes their numbers in {@code outliers}, with the top one first
 * @param signs the expected sign of each
 */
record StartingVectors(Outliers outliers, List<Integer> spikes, List<Double> signs) {
    /** Inner masses are estimates, and may not claim all that the top outlier leaves. */
    private static final double LEAST_SHARE_LEFT = 0.1;

    StartingVectors with(int spike, double sign) {
        return new StartingVectors(
                outliers, Vectors.joined(spikes, List.of(spike)), Vectors.joined(signs, List.of(sign)));
    }

    /** These vectors with the sign at one place set to zero. */
    StartingVectors without(int place) {
        return new StartingVectors(outliers, spikes, Vectors.each(signs.size(), j -> j == place ? 0 : signs.get(j)));
    }

    Sides<Message> messages() {
        Sides<Double> precisions = overlaps().map(w -> 1 / (1 - w));
        return vectors().with(precisions, (sum, own) -> new Message(sum.scaled(only -> own), SmallMatrix.row(own)));
    }

    /** The score of this pattern of signs, for the solver and for the paper's estimators alike. */
    double logLikelihood(int component, Sides<SideModel> sides) {
        Sides<Block> vectors = vectors();
        Sides<Double> overlaps = overlaps();
        return sides.u().logLikelihood(component, vectors.u(), overlaps.u(), true)
                + sides.v().logLikelihood(component, vectors.v(), overlaps.v(), true);
    }

    /** The sums, which by Proposition 5 are w times the signal plus noise of variance w (1 - w). */
    private Sides<Block> vectors() {
        int[] indices = spikes.stream().mapToInt(i -> i).toArray();
        return Sides.of(side -> {
            double[] weights = Vectors.of(
                    indices.length,
                    j -> signs.get(j) * outliers.coordinates(indices[j]).get(side));
            Block own = outliers.vectors().get(side).select(indices);
            return own.times(SmallMatrix.row(weights).transpose());
        });
    }

    /** Each sum's w. */
    private Sides<Double> overlaps() {
        List<Sides<Double>> own =
                Vectors.each(spikes, j -> outliers.spikes().get(j).outlier().masses());
        return Sides.of(side -> {
            double sum = Vectors.total(
                    own.size(), j -> signs.get(j) * signs.get(j) * own.get(j).get(side));
            double left = own.isEmpty() ? 1 : LEAST_SHARE_LEFT * (1 - own.get(0).get(side));
            return Math.min(sum, 1 - Math.max(Strength.LEAST_ERROR, left));
        });
    }
}
