package org.oamp.solver.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.Kin;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.Gains;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.shared.NeighbourSearch.LineWhitener;
import org.oamp.solver.shared.Regions.Stretch;
import org.oamp.solver.whiten.Weights;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * A weighted matrix, with the noise that its lines share taken out: that of neighbours, of relatives, and of long
 * regions.
 */
final class SharedNoise {
    /** Comparing all pairs of so many people takes about as long as a pass over a cohort of that size. */
    private static final int MOST_COMPARED = 1_500;

    /** Families and regions show only once those that hid them are gone. */
    private static final int MOST_ROUNDS = 4;

    private final Decomposer decomposer;
    private final Reweighable matrix;
    private final TruncatedSvd weighted;

    /** The side whose lines keep the energies that they had. */
    private final Side side;

    private final Sides<LineWhitener> learned;
    private final Sides<Block> signal;

    /** The energies of the whitened noise, under the weights that it came with. */
    private final Sides<double[]> noise;

    private final Sides<double[]> gains;
    private final Set<Kin> relatives = new LinkedHashSet<>();
    private final List<Stretch> regions = new ArrayList<>();
    private TruncatedSvd svd;

    /** The signal is the counted triplets of the weighted matrix. */
    SharedNoise(Decomposer decomposer, TruncatedSvd weighted, Sides<LineWhitener> learned, boolean mayWeigh) {
        this.decomposer = decomposer;
        this.weighted = weighted;
        this.learned = learned;
        matrix = decomposer.matrix();
        side = learned.get(matrix.samples().other()).whitener().isNone()
                ? matrix.samples()
                : matrix.samples().other();
        signal = weighted.signal();
        Sides<double[]> before = weighted.noise().energies();
        noise = Sides.of(each -> each == side || !whitens()
                ? before.get(each)
                : NeighbourView.crossingNoise(weighted.view(), signal, side, learned.get(side), matrix.order(side)));
        // Whitening lifts what is rare, of which some samples have more. So they are weighted after it.
        gains = Sides.of(each -> each == side
                ? product(weighted.gains().get(each), learned.get(each).weights())
                : whitens() && mayWeigh
                        ? Weights.after(weighted.withNoise(noise), matrix).get(each)
                        : weighted.gains().get(each));
        svd = whitens() ? decomposed(weighted) : weighted;
    }

    /** Discounts the families and the regions that would make components, until no more show. */
    void discount(boolean families, boolean longRegions) {
        Side variables = matrix.samples().other();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean compares = families && (round == 0 || gains.get(matrix.samples()).length > MOST_COMPARED);
            boolean related = compares
                    && relatives.addAll(matrix.relatives(suspects()).stream()
                            .filter(this::isNew)
                            .toList());
            boolean linked = longRegions && regions.addAll(Regions.of(svd, variables, matrix.sequences(variables)));
            if (!related && !linked) {
                return;
            }
            svd = decomposed(svd);
        }
    }

    void widen() {
        svd = decomposer.widened(svd);
    }

    TruncatedSvd svd() {
        return svd;
    }

    Sides<LineWhitener> learned() {
        return learned;
    }

    /** Vectors of the whitened matrix on one side, as they would be in the weighted one. */
    Block unwhitened(Side own, Block vectors) {
        return sharing()
                .neighbours()
                .get(own)
                .solve(vectors)
                .rowsDivided(svd.gains().get(own))
                .rowsScaled(weighted.gains().get(own));
    }

    Sharing sharing() {
        return new Sharing(whiteners(ratios(svd.gains())), List.copyOf(relatives), List.copyOf(regions));
    }

    private boolean whitens() {
        return !learned.get(side).whitener().isNone();
    }

    /** A line that counts for less must still be predicted from its parents, and predict its children. */
    private Sides<Neighbours> whiteners(Sides<double[]> ratios) {
        return learned.with(ratios, (own, ratio) -> own.whitener().rescaled(ratio));
    }

    private Sides<double[]> ratios(Sides<double[]> others) {
        return others.with(
                weighted.gains(),
                (now, then) -> new Block(now.length, now).rowsDivided(then).vector(0));
    }

    private static double[] product(double[] one, double[] other) {
        return new Block(one.length, one).rowsScaled(other).vector(0);
    }

    private boolean isNew(Kin pair) {
        return !relatives.contains(pair);
    }

    /** A family matters only if some component rests on it, so a large cohort compares only the people on whom they do. */
    private Subset suspects() {
        double[] leverages = svd.whole()
                .without(svd.triplets(), 0, svd.triplets().count())
                .leverages()
                .get(matrix.samples());
        double least = leverages.length <= MOST_COMPARED
                ? 0
                : Quantiles.lower(1 - (double) MOST_COMPARED / leverages.length, Arrays.stream(leverages));
        return Subset.where(leverages.length, sample -> leverages[sample] >= least);
    }

    /** A family's members are weighted so that together they are as noisy as one person. */
    private Sides<double[]> discounted() {
        return Sides.of(each -> {
            double[] own = gains.get(each).clone();
            if (each == matrix.samples()) {
                double[] sizes = Sharing.familySizes(relatives, own.length);
                // A family that had a component of its own seemed quiet for that reason alone.
                double usual = Quantiles.median(Arrays.stream(own));
                Arrays.setAll(own, i -> sizes[i] > 1 ? Math.min(own[i], usual) / Math.sqrt(sizes[i]) : own[i]);
            } else {
                regions.forEach(region -> Arrays.stream(region.variants())
                        .forEach(j -> own[j] = Math.min(own[j], gains.get(each)[j] * region.weight())));
            }
            return Gains.atUnitMeanSquare(own);
        });
    }

    private TruncatedSvd decomposed(TruncatedSvd start) {
        Treatment treatment = new Treatment(
                discounted(), weighted.treatment().fit(), weighted.treatment().clipping());
        View view = matrix.view(treatment);
        if (whitens()) {
            Sides<double[]> ratios = ratios(treatment.gains());
            Sides<double[]> scaled = noise.with(ratios, (own, ratio) -> product(product(own, ratio), ratio));
            Sides<Double> totals = scaled.map(own -> Arrays.stream(own).sum());
            // The crossing noise was measured under these weights already.
            double[] weights = learned.get(side).weights();
            double total =
                    totals.get(side.other()) * totals.get(side) / Block.dot(product(noise.get(side), weights), weights);
            view = NeighbourView.of(
                    view,
                    signal.with(ratios, Block::rowsScaled),
                    whiteners(ratios),
                    scaled.with(
                            totals,
                            (own, sum) -> Arrays.stream(own)
                                    .map(energy -> energy * total / sum)
                                    .toArray()));
        }
        return decomposer.of(treatment, view, start.triplets(), Decomposer.COLD);
    }
}
