package org.oamp.solver.rank;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.data.Reweighable;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The rank test where neighbours share noise. Whether or not they are whitened, they leave a bulk that is wider than
 * Marchenko and Pastur's by more than any model says, so its size is measured.
 *
 * @param sides those along which noise is shared
 *
 */
public record CorrelatedNoise(Set<Side> sides) {
    static final CorrelatedNoise NONE = new CorrelatedNoise(Set.of());

    /** The eigenvalues below a gap that say how large one can be by chance (Onatski 2010, section IV). */
    private static final int EDGE_VALUES = 5;

    /** Simulated haplotypes and smooth fields pass Chevet's bound by up to a half, so short of this it takes a gap too. */
    private static final double BEYOND_DOUBT = 2;

    /** A gap of so many times the slope of the edge is not noise (Onatski 2010). */
    private static final double GAP = 2;

    /** Values in the noise converge last and from below, which in simulated cohorts made the slope up to a third too steep. */
    private static final double CLOSE_GAP = GAP * 3 / 4;

    /** @param isClose whether more triplets might count once the values below them have converged */
    record Tested(TruncatedSvd svd, boolean isClose) {}

    CorrelatedNoise along(Side side) {
        return new CorrelatedNoise(
                Stream.concat(sides.stream(), Stream.of(side)).collect(Collectors.toSet()));
    }

    /** How many triplets past the count it takes to be sure of it. */
    int spare() {
        return sides.isEmpty() ? 2 : EDGE_VALUES;
    }

    /** The same triplets, of which no more are counted than were. */
    Tested tested(TruncatedSvd svd, Reweighable matrix) {
        if (sides.isEmpty() || svd.count() == 0 || svd.isNoiseless()) {
            return new Tested(svd, false);
        }
        Sides<Optional<SignFlips>> flips = Sides.of(side -> Optional.of(side.other())
                .filter(sides::contains)
                .map(crossing -> new SignFlips(svd, crossing, matrix.order(crossing))));
        double[] values = svd.triplets().values();
        int passed = 0;
        int sure = 0;
        Residual rest = svd.whole();
        // A component's flips also show the later ones, so one that is beyond doubt vouches for all before it.
        for (int c = 0; c < svd.count(); c++) {
            rest = rest.without(svd.triplets(), c, c + 1);
            Sides<Double> roots = roots(flips, rest, c, c + 1);
            // Noise of these sizes along two vectors gives them no more than the sum (Chevet's inequality).
            double excess = Math.pow(values[c] / (roots.u() + roots.v()), 2);
            sure = excess > BEYOND_DOUBT ? c + 1 : sure;
            passed = sure > c || (passed == c && excess > rest.margin()) ? c + 1 : passed;
        }
        TruncatedSvd found = svd.counting(Math.max(sure, lastGap(values, sure, passed, GAP)));
        double shortfall = shortfall(flips, found);
        TruncatedSvd inflated = found.inflated(flips.map(own -> IntStream.range(0, values.length)
                .mapToDouble(c -> own.isEmpty() || c >= found.count()
                        ? 1
                        : shortfall
                                * own.get().variance(c, found.count())
                                / found.noise().variance())
                .toArray()));
        return new Tested(inflated, lastGap(values, sure, passed, CLOSE_GAP) > found.count());
    }

    /** The length of the noise in each of a triplet's two products. */
    private static Sides<Double> roots(Sides<Optional<SignFlips>> flips, Residual rest, int triplet, int signals) {
        return flips.with(
                rest.freedom(),
                (own, free) -> Math.sqrt(free
                        * own.map(found -> found.variance(triplet, signals)).orElse(rest.variance())));
    }

    /** The factor on the measured noise that brings its edge up to the first value that is noise. */
    private static double shortfall(Sides<Optional<SignFlips>> flips, TruncatedSvd svd) {
        if (svd.count() == svd.triplets().count()) {
            return 1;
        }
        Sides<Double> roots = roots(flips, svd.noise(), svd.count(), svd.count());
        Sides<Double> measured = flips.with(roots, (own, root) -> own.isPresent() ? root : 0);
        double lacking = svd.triplets().values()[svd.count()] - roots.u() - roots.v();
        return lacking > 0 ? Math.pow(1 + lacking / (measured.u() + measured.v()), 2) : 1;
    }

    /** Near an edge the j-th eigenvalue lies in by a slope times j to the power 2/3. */
    private static int lastGap(double[] values, int least, int most, double slopes) {
        int count = Math.min(most, values.length - EDGE_VALUES);
        for (int tried = -1; count > least && count != tried; ) {
            tried = count;
            int last = count + EDGE_VALUES - 1;
            double slope = (Math.pow(values[count], 2) - Math.pow(values[last], 2))
                    / (Math.cbrt((double) last * last) - Math.cbrt((double) count * count));
            while (count > least && Math.pow(values[count - 1], 2) - Math.pow(values[count], 2) < slopes * slope) {
                count--;
            }
        }
        return count;
    }
}
