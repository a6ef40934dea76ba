package org.oamp.solver.whiten;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.Optional;
import org.oamp.data.Reweighable;
import java.util.Set;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import java.util.stream.Stream;
/**
 * The rank test where neighbours share noise. Whether or not they are whitened, they leave a bulk that is wider than
 * Marchenko and Pastur's by more than any model says, so its size is measured.
 *
 * @param sides those along which noise is shared
 * @param isWhitened whether that has been taken for noise, and not for a slope of smooth components
 */
public record CorrelatedNoise(Set<Side> sides, boolean isWhitened) {
    static final CorrelatedNoise NONE = new CorrelatedNoise(Set.of(), false);

    /** The eigenvalues below a gap that say how large one can be by chance (Onatski 2010, section IV). */
    private static final int EDGE_VALUES = 5;

    /** Noise that is far from Gaussian passes Chevet's bound: on simulated haplotypes by up to a fifth. It does not double it. */
    private static final double BEYOND_DOUBT = 2;

    CorrelatedNoise along(Side side, boolean whitened) {
        return new CorrelatedNoise(Stream.concat(sides.stream(), Stream.of(side)).collect(Collectors.toSet()), whitened || isWhitened);
    }

    /** The same triplets, of which no more are counted than were. */
    TruncatedSvd tested(TruncatedSvd svd, Reweighable matrix) {
        if (sides.isEmpty() || svd.count() == 0 || svd.isNoiseless()) {
            return svd;
        }
        Sides<Optional<SignFlips>> flips = Sides.of(side -> Optional.of(side.other())
                .filter(sides::contains)
                .map(crossing -> new SignFlips(svd, crossing, matrix.order(crossing))));
        double[] values = svd.triplets().values();
        int passed = 0;
        int sure = 0;
        for (Residual rest = svd.whole(); passed < svd.count(); passed++) {
            rest = rest.without(svd.triplets(), passed, passed + 1);
            Sides<Double> roots = roots(flips, rest, passed, passed + 1);
            // Noise of these sizes along two vectors gives them no more than the sum (Chevet's inequality).
            double excess = Math.pow(values[passed] / (roots.u() + roots.v()), 2);
            if (!(excess > rest.margin())) {
                break;
            }
            sure = excess > BEYOND_DOUBT ? passed + 1 : sure;
        }
        TruncatedSvd found = svd.counting(isWhitened ? Math.max(sure, lastGap(values, sure, passed)) : passed);
        double shortfall = shortfall(flips, found);
        return found.inflated(flips.map(own -> IntStream.range(0, values.length)
                .mapToDouble(c -> own.isEmpty() || c >= found.count() ? 1 : shortfall * own.get().variance(c, found.count()) / found.noise().variance())
                .toArray()));
    }

    /** The length of the noise in each of a triplet's two products. */
    private static Sides<Double> roots(Sides<Optional<SignFlips>> flips, Residual rest, int triplet, int signals) {
        return flips.with(rest.freedom(), (own, free) -> Math.sqrt(free * own.map(found -> found.variance(triplet, signals)).orElse(rest.variance())));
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

    /** Near an edge the j-th eigenvalue lies in by a slope times j to the power 2/3. A gap of twice that slope is not noise. */
    private static int lastGap(double[] values, int least, int most) {
        int count = Math.min(most, values.length - EDGE_VALUES);
        for (int tried = -1; count > least && count != tried; ) {
            tried = count;
            int last = count + EDGE_VALUES - 1;
            double slope = (Math.pow(values[count], 2) - Math.pow(values[last], 2)) / (Math.cbrt((double) last * last) - Math.cbrt((double) count * count));
            while (count > least && Math.pow(values[count - 1], 2) - Math.pow(values[count], 2) < 2 * slope) {
                count--;
            }
        }
        return count;
    }
}
