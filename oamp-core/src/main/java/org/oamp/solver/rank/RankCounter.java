package org.oamp.solver.rank;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.spectrum.Subspace;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * Counts the triplets that stand out from the noise. Each is tested against the edge of what those before it leave. Where
 * neighbours share noise, whitened or not, the bulk is wider than any model says, so its edge is measured.
 */
public final class RankCounter {
    /** The eigenvalues below a gap that say how large one can be by chance (Onatski 2010, section IV). */
    static final int EDGE_VALUES = 5;

    /** Simulated haplotypes and smooth fields pass Chevet's bound by up to a half, so short of this it takes a gap too. */
    private static final double BEYOND_DOUBT = 2;

    /** A gap of so many times the slope of the edge is not noise (Onatski 2010). */
    private static final double GAP = 2;

    /** The bound can be a tenth too high, so the first beyond it vouches for all down to such a gap. Even spacings give one in 100. */
    private static final double WIDE_GAP = 3;

    /** The values below a gap converge last and from below, which in simulated cohorts made the slope up to a third too steep. */
    private static final double UNCONVERGED_GAP = 1.5;

    private RankCounter() {}

    public static TruncatedSvd count(NoiseModel model, View view, Subspace space, Reweighable matrix) {
        NoiseProfile whole =
                NoiseProfile.of(view.energies(), model.emptied(matrix)).spanning(space.span());
        int found = space.triplets().count();
        Sides<double[]> ones = Sides.of(side -> Vectors.ones(found));
        TruncatedSvd none = new TruncatedSvd(model, view, space, whole, 0, whole, ones);
        double held = Vectors.total(Vectors.squares(space.triplets().values()))
                / Vectors.total(view.energies().v());
        TruncatedSvd all = none.counting(held > 1 - Subspace.TOLERANCE ? found : 0);
        if (all.noise().dimension() > 0 && all.isNoiseless()) {
            return all;
        }
        // A family's noise adds up along its mean, for which its first member stands, and cancels between the others.
        double[] modes = model.sharing().familySizes(matrix.shares().get(matrix.samples()).length);
        for (Reweighable.Kin pair : model.sharing().relatives()) {
            modes[pair.second()] = Math.min(modes[pair.second()], 1 - 2 * pair.kinship());
        }
        boolean isEven = model.isEven() && model.sharing().relatives().isEmpty();
        Side samples = matrix.samples();
        TruncatedSvd svd = isEven
                ? underEvenNoise(none)
                : uneven(tested(none, rest -> rest.times(samples, modes).beyondEdge()));
        return model.sharing().correlated().isEmpty() || svd.count() == 0 ? svd : measured(svd, matrix);
    }

    /** The same triplets, counted as if every row and column had the same noise. */
    public static TruncatedSvd underEvenNoise(TruncatedSvd svd) {
        return svd.isNoiseless() ? svd : tested(svd, NoiseProfile::beyondWhiteEdge);
    }

    /** Whether more triplets might count once the values below them have converged. */
    static boolean isClose(TruncatedSvd svd) {
        double[] values = svd.triplets().values();
        boolean isMeasured = !svd.model().sharing().correlated().isEmpty();
        return isMeasured && lastGap(values, svd.count(), values.length, UNCONVERGED_GAP) > svd.count();
    }

    /** Taking triplets out lowers the edge, so all that are beyond it go together. */
    private static TruncatedSvd tested(TruncatedSvd svd, Function<NoiseProfile, DoublePredicate> edge) {
        Triplets triplets = svd.triplets();
        NoiseProfile rest = svd.whole();
        int passed = 0;
        for (int most = Math.min(triplets.count(), rest.dimension() - 1), before = -1;
                before < passed && passed < most; ) {
            DoublePredicate isBeyond = edge.apply(rest);
            for (before = passed; passed < most && isBeyond.test(triplets.values()[passed]); ) {
                passed++;
            }
            rest = passed > before ? rest.without(triplets, before, passed) : rest;
        }
        return new TruncatedSvd(svd.model(), svd.view(), svd.space(), svd.whole(), passed, rest, svd.inflations());
    }

    /** A vector has the noise of the crossing lines that its triplet rests on, which weights even out only in part. */
    private static TruncatedSvd uneven(TruncatedSvd svd) {
        Sides<double[]> inflations = Sides.of(side -> {
            Block crossing = svd.triplets().vectors().get(side.other());
            int measured = svd.hasBulk() && !svd.isNoiseless() ? svd.count() : 0;
            double[] levels = svd.partialVariances(side.other());
            double mean = Vectors.mean(levels);
            return Vectors.of(
                    crossing.width(), c -> c < measured ? Math.max(1, crossing.squaresUnder(levels, c) / mean) : 1);
        });
        return svd.with(inflations);
    }

    /** No more triplets are counted than were. */
    private static TruncatedSvd measured(TruncatedSvd svd, Reweighable matrix) {
        Sides<Optional<SignFlips>> flips = Sides.of(side -> Optional.of(side.other())
                .filter(svd.model().sharing().correlated()::contains)
                .map(crossing -> new SignFlips(svd, crossing, matrix.order(crossing))));
        double[] values = svd.triplets().values();
        int passed = 0, sure = 0;
        NoiseProfile rest = svd.whole();
        // A component's flips also show the later ones, so one that is beyond doubt vouches for all before it.
        for (int c = 0; c < svd.count(); c++) {
            rest = rest.without(svd.triplets(), c, c + 1);
            // Noise of these lengths along two vectors gives them no more than the sum (Chevet's inequality).
            double bound = 0;
            for (Side side : Side.values()) {
                Optional<SignFlips> own = flips.get(side);
                double variance = own.isPresent() ? own.get().variance(c, c + 1) : rest.variance();
                bound += Math.sqrt(variance * rest.freedom().get(side));
            }
            double excess = Math.pow(values[c] / bound, 2);
            sure = excess > BEYOND_DOUBT ? c + 1 : sure;
            passed = sure > c || (passed == c && excess > rest.margin()) ? c + 1 : passed;
        }
        int wide = lastGap(values, sure, passed > sure ? svd.count() : sure, WIDE_GAP);
        int vouched = !matrix.isGenotypes() && needNoGap(svd, passed) ? passed : lastGap(values, sure, passed, GAP);
        TruncatedSvd found = svd.counting(Math.max(Math.max(sure, wide), vouched));
        int count = found.count();
        double usual = found.noise().variance();
        Sides<double[]> inflations = uneven(found).inflations();
        for (Side side : Side.values()) {
            for (int c = 0; c < count && flips.get(side).isPresent(); c++) {
                inflations.get(side)[c] = flips.get(side).get().variance(c, count) / usual;
            }
        }
        return found.with(inflations);
    }

    /** What a whitener leaves of the noise makes few outliers. More need no gap if the model's edge follows, or a wider block may yet show it. */
    private static boolean needNoGap(TruncatedSvd svd, int passed) {
        int width = svd.triplets().count(), last = width - EDGE_VALUES;
        boolean isOpen = passed > Math.min(last, Decomposer.FIRST_WIDTH) && width < Decomposer.MOST_COMPONENTS;
        return !svd.model().whitener().isNone() && passed > EDGE_VALUES && (svd.count() <= last || isOpen);
    }

    /** Near an edge the j-th eigenvalue lies in by a slope times j to the power 2/3. */
    private static int lastGap(double[] values, int least, int most, double gap) {
        int count = Math.min(most, values.length - EDGE_VALUES);
        for (int tried = -1; count > least && count != tried; ) {
            tried = count;
            int last = count + EDGE_VALUES - 1;
            double slope = (Math.pow(values[count], 2) - Math.pow(values[last], 2))
                    / (Math.cbrt((double) last * last) - Math.cbrt((double) count * count));
            while (count > least && Math.pow(values[count - 1], 2) - Math.pow(values[count], 2) < gap * slope) {
                count--;
            }
        }
        return count;
    }
}
