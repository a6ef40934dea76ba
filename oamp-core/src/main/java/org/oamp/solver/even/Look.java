package org.oamp.solver.even;

import java.util.Arrays;
import java.util.function.BiPredicate;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The top of a matrix's spectrum under one treatment.
 *
 * @param whole the matrix before any triplet is taken out
 * @param count how many triplets stand out from the noise
 * @param noise what those leave
 */
public record Look(
        Treatment treatment,
        Sides<double[]> offsets,
        Triplets.Search search,
        Residual whole,
        int count,
        Residual noise) {
    /** Squares hold 16 digits, so a residual with less than this share of the energy is rounding. */
    private static final double ROUNDING = 1e-13;

    /** One joint prior of the iteration takes eight components, and its passes grow with their number. */
    private static final int MANY = 8;

    private static final int FEW = 3;
    private static final int FEWEST_WEIGHED_VARIABLES = 20;
    private static final double SHARP = 0.9;

    /** In standard errors. The statistic has a long upper tail in short vectors. */
    private static final double LUMPY = 5;

    /** Tests each triplet against the noise that would be left without those before it, until one fails. */
    static Look of(Treatment treatment, View view, Triplets.Search search, Reweighable matrix) {
        Residual whole = Residual.of(view.energies(), matrix.averaged());
        Triplets triplets = search.triplets();
        Residual last = whole.without(triplets, 0, triplets.count());
        if (last.room() > 0 && last.variance() < ROUNDING * whole.variance()) {
            return new Look(treatment, view.offsets(), search, whole, triplets.count(), last);
        }
        Residual rest = whole;
        int count = 0;
        BiPredicate<Residual, Double> exceeds = isNarrow(matrix)
                ? (noise, value) -> value * value > noise.whiteEdge() * noise.margin()
                : Residual::isExceededBy;
        while (count < triplets.count() && rest.room() > 1 && exceeds.test(rest, triplets.values()[count])) {
            rest = rest.without(triplets, count, ++count);
        }
        return new Look(treatment, view.offsets(), search, whole, count, rest);
    }

    /** Among a few variables, a noisy one cannot be told from one that carries a component. Their noise is taken as even, as by PCA. */
    static boolean isNarrow(Reweighable matrix) {
        return matrix.samples() == Side.V && matrix.shares().u().length < FEWEST_WEIGHED_VARIABLES;
    }

    public Triplets triplets() {
        return search.triplets();
    }

    public boolean isNoiseless() {
        return noise.variance() < ROUNDING * whole.variance();
    }

    /** Whether there may be more to count beyond the triplets that were found. */
    public boolean isFull() {
        return count == triplets().count() && !isNoiseless();
    }

    public Residual beyond(int components) {
        return components < count
                ? whole.without(triplets(), 0, components)
                : noise.without(triplets(), count, components);
    }

    /** Whether the counted triplets stand so far out, or are so many, that iterating could add little for its cost. */
    public boolean isSharp() {
        return !isFull()
                && (count > MANY
                        || (count > FEW
                                && Strength.of(triplets().values()[count - 1], noise).cos2().both().stream()
                                        .anyMatch(cos2 -> cos2 > SHARP)));
    }

    /** Whether some triplets are too lumpy to be uniformly random, by their joint kurtosis . */
    public boolean isLumpy(int from, int to) {
        int width = to - from;
        return width > 0
                && triplets().vectors().both().stream().anyMatch(vectors -> {
                    double length = vectors.length();
                    double[] squares = new double[vectors.length()];
                    for (int c = from; c < to; c++) {
                        Block.add(
                                length,
                                vectors.slice(c, c + 1)
                                        .rowsScaled(vectors.vector(c))
                                        .vector(0),
                                squares);
                    }
                    double expected = width * (width + 2.0) * length / (length + 2);
                    return Math.abs(Block.dot(squares, squares) / length - expected)
                            > LUMPY * Math.sqrt(8 * expected / length);
                });
    }

    /** This look with only the triplets above a strength counted. */
    Look above(double least) {
        int fewer = (int) Arrays.stream(triplets().values(), 0, count)
                .filter(value -> Strength.of(value, noise).theta() > least)
                .count();
        return counting(fewer);
    }

    /** This look with so many triplets counted, if it has them. */
    Look counting(int wanted) {
        int possible = Math.min(wanted, triplets().count());
        return possible == count ? this : new Look(treatment, offsets, search, whole, possible, beyond(possible));
    }

    /** The best estimate of the unweighted matrix that only shrinks the counted triplets. */
    public LowRank fit() {
        Sides<Block> vectors = triplets().first(count).vectors().with(treatment.gains(), Block::rowsDivided);
        return new LowRank(
                new Sides<>(
                        vectors.u()
                                .scaled(c -> Strength.of(triplets().values()[c], noise)
                                        .shrunk()),
                        vectors.v()),
                offsets);
    }
}
