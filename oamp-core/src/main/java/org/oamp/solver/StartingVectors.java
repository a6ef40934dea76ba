package org.oamp.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.theory.Sides;

/**
 * One component's outlying vectors, each weighted by its share of the signal.
 *
 * @param spikes their numbers in {@code outliers}, with the top one first
 * @param signs the expected sign of each
 */
record StartingVectors(Outliers outliers, List<Integer> spikes, List<Double> signs) {
    /** Inner masses are estimates, and may not claim all that the top outlier leaves. */
    private static final double LEAST_SHARE_LEFT = 0.1;

    /** No vector is trusted beyond this, which keeps precisions finite. */
    static final double LEAST_ERROR = 1e-10;

    /** Picks one side's number. */
    private static final Sides<ToDoubleFunction<Sides<Double>>> PICK = new Sides<>(Sides::u, Sides::v);

    StartingVectors topAlone() {
        return new StartingVectors(
                outliers,
                spikes.stream().limit(1).toList(),
                signs.stream().limit(1).toList());
    }

    /** These vectors with the sign at one place set to zero. */
    StartingVectors without(int place) {
        return new StartingVectors(
                outliers,
                spikes,
                IntStream.range(0, signs.size())
                        .mapToObj(j -> j == place ? 0 : signs.get(j))
                        .toList());
    }

    Sides<Message> messages() {
        return vectors()
                .with(
                        overlaps(),
                        (vector, w) -> new Message(vector.scaled(only -> 1 / (1 - w)), SmallMatrix.row(1 / (1 - w))));
    }

    double logLikelihood(int component, Sides<SideModel> sides) {
        Sides<Block> vectors = vectors();
        Sides<Double> overlaps = overlaps();
        return sides.u().logLikelihood(component, vectors.u(), overlaps.u())
                + sides.v().logLikelihood(component, vectors.v(), overlaps.v());
    }

    /** The sums, which are w times the signal plus noise of variance w (1 - w). */
    private Sides<Block> vectors() {
        int[] indices = spikes.stream().mapToInt(i -> i).toArray();
        return outliers.vectors()
                .with(
                        PICK,
                        (all, pick) -> all.select(indices)
                                .times(SmallMatrix.of(
                                        indices.length,
                                        1,
                                        (j, only) ->
                                                signs.get(j) * pick.applyAsDouble(outliers.coordinates(indices[j])))));
    }

    /** Each sum's w. */
    private Sides<Double> overlaps() {
        return PICK.map(pick -> {
            double[] masses = IntStream.range(0, spikes.size())
                    .mapToDouble(j -> signs.get(j)
                            * signs.get(j)
                            * pick.applyAsDouble(outliers.spikes()
                                    .get(spikes.get(j))
                                    .outlier()
                                    .masses()))
                    .toArray();
            return masses.length == 0
                    ? 0
                    : Math.min(
                            Arrays.stream(masses).sum(), 1 - Math.max(LEAST_ERROR, LEAST_SHARE_LEFT * (1 - masses[0])));
        });
    }
}
