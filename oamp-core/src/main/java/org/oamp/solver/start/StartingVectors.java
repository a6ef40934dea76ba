package org.oamp.solver.start;

import java.util.List;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Message;
import org.oamp.solver.prior.SideModel;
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

    /** No vector is trusted beyond this, which keeps precisions finite. */
    static final double LEAST_ERROR = 1e-10;

    StartingVectors with(int spike, double sign) {
        return new StartingVectors(
                outliers,
                Stream.concat(spikes.stream(), Stream.of(spike)).toList(),
                Stream.concat(signs.stream(), Stream.of(sign)).toList());
    }

    /** These vectors with the sign at one place set to zero. */
    StartingVectors without(int place) {
        return new StartingVectors(outliers, spikes, Vectors.each(signs.size(), j -> j == place ? 0 : signs.get(j)));
    }

    Sides<Message> messages() {
        return vectors()
                .with(
                        overlaps(),
                        (vector, w) -> new Message(vector.scaled(only -> 1 / (1 - w)), SmallMatrix.row(1 / (1 - w))));
    }

    /** The score of this pattern of signs, for the solver and for the paper's estimators alike. */
    double logLikelihood(int component, Sides<SideModel> sides) {
        Sides<Block> vectors = vectors();
        Sides<Double> overlaps = overlaps();
        return sides.u().logLikelihood(component, vectors.u(), overlaps.u())
                + sides.v().logLikelihood(component, vectors.v(), overlaps.v());
    }

    /** The sums, which by Proposition 5 are w times the signal plus noise of variance w (1 - w). */
    private Sides<Block> vectors() {
        int[] indices = spikes.stream().mapToInt(i -> i).toArray();
        return Sides.of(side -> outliers.vectors()
                .get(side)
                .select(indices)
                .times(SmallMatrix.of(
                        indices.length,
                        1,
                        (j, only) ->
                                signs.get(j) * outliers.coordinates(indices[j]).get(side))));
    }

    /** Each sum's w. */
    private Sides<Double> overlaps() {
        return Sides.of(side -> {
            double[] masses = Vectors.of(
                    spikes.size(),
                    j -> signs.get(j)
                            * signs.get(j)
                            * outliers.spikes()
                                    .get(spikes.get(j))
                                    .outlier()
                                    .masses()
                                    .get(side));
            return masses.length == 0
                    ? 0
                    : Math.min(Vectors.total(masses), 1 - Math.max(LEAST_ERROR, LEAST_SHARE_LEFT * (1 - masses[0])));
        });
    }
}
