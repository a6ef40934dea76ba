package org.oamp.solver.rank;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * What the first few triplets leave of a matrix, read as independent noise whose variance is a row's factor times a column's.
 *
 * @param energies the sum of squares that is left in each row and column
 * @param leverages the share of each that the triplets and the centring have used up
 * @param freedom how many dimensions are left on each side
 * @param variance the mean one of an entry
 */
public record NoiseProfile(
        Sides<double[]> energies, Sides<double[]> leverages, Sides<Integer> freedom, double variance) {
    /** The usual noise counts as this many entries beside a line's own. */
    public static final double PRIOR_ENTRIES = 10;

    /** A line with fewer entries says little of itself: its residuals follow its own gross values, and its range is too narrow. */
    public static final int THIN = 20;

    /** The Tracy-Widom law's mean and deviation, and how many deviations above the mean its 99th percentile lies. */
    private static final double MEAN = -1.21;

    private static final double DEVIATION = 1.27;
    private static final double SIGNIFICANT = 2.55;

    /** A line that is all but used up says nothing of its noise. */
    private static final double LEAST_FREE_SHARE = 1e-6;

    /** So that a line which the triplets use up does not seem to have no noise of its own. */
    private static final double LEAST_OWN_SHARE = 0.1;

    /** Enough to tell a value half a percent above the edge from one below it. */
    private static final int EDGE_STEPS = 200;

    /** The longer side's energies give the variance. They are exact projections, whatever the triplets' accuracy. */
    public NoiseProfile(Sides<double[]> energies, Sides<double[]> leverages, Sides<Integer> freedom) {
        this(
                energies,
                leverages,
                freedom,
                Math.min(freedom.u(), freedom.v()) <= 0 ? 0 : Vectors.total(energies.v()) / freedom.u() / freedom.v());
    }

    /** A whole matrix, with these energies, from which the design on each side was regressed out. */
    public static NoiseProfile of(Sides<double[]> energies, Sides<Block> design) {
        return new NoiseProfile(
                energies, design.map(Block::rowSquares), design.map(basis -> basis.length() - basis.width()));
    }

    /** A line's noise over the usual, drawn toward one as far as its entries are few. */
    public static double moderated(double level, double entries) {
        return (level * entries + PRIOR_ENTRIES) / (entries + PRIOR_ENTRIES);
    }

    /**
     * This matrix, known to lie in the span of some orthonormal vectors on its shorter side, as after batch means were taken
     * out. A design seldom takes half of a side, so a smaller span is a matrix with no noise.
     */
    NoiseProfile spanning(Block basis) {
        if (basis.width() >= dimension() || 2 * basis.width() <= freedom.u()) {
            return this;
        }
        double[] used = Vectors.map(basis.rowSquares(), within -> 1 - within);
        return new NoiseProfile(energies, new Sides<>(used, leverages.v()), new Sides<>(basis.width(), freedom.v()));
    }

    /** The same noise in only a share of one side's lines. */
    public NoiseProfile keeping(Side side, double share) {
        Sides<Integer> fewer = Sides.of(each -> (int) Math.round(freedom.get(each) * (each == side ? share : 1)));
        double factor = (double) fewer.get(side) / freedom.get(side);
        return new NoiseProfile(energies.map(lines -> Vectors.scaled(factor, lines)), leverages, fewer);
    }

    /** The same noise, with each line of a side so many times as noisy. */
    NoiseProfile times(Side side, double[] factors) {
        double[] own = Vectors.products(energies.get(side), factors);
        double[] crossing =
                Vectors.scaled(Vectors.total(own) / Vectors.total(energies.get(side)), energies.get(side.other()));
        return new NoiseProfile(new Sides<>(own, crossing).ledBy(side), leverages, freedom);
    }

    /** What is left once the triplets from {@code from} up to {@code to} are taken out too. */
    public NoiseProfile without(Triplets triplets, int from, int to) {
        Sides<Block> vectors = triplets.vectors().map(all -> all.slice(from, to));
        Sides<double[]> left = energies.with(
                vectors, (own, out) -> Vectors.plus(own, -1, out.rowSquares(c -> triplets.values()[from + c])));
        return new NoiseProfile(
                left.map(own -> Vectors.atLeast(0, own)),
                leverages.with(vectors, (own, out) -> Vectors.plus(own, 1, out.rowSquares())),
                freedom.map(free -> free - (to - from)));
    }

    /** The degrees of freedom of the shorter side, and so the most components that it could still hold. */
    public int dimension() {
        return Math.min(freedom.u(), freedom.v());
    }

    /** Each line's variance over the mean one. */
    public double[] profile(Side side) {
        double[] free = Vectors.atLeast(LEAST_FREE_SHARE, Vectors.shifted(Vectors.scaled(-1, leverages.get(side)), 1));
        double[] profile = Vectors.quotients(energies.get(side), free);
        double mean = Vectors.mean(profile);
        return mean > 0 ? Vectors.scaled(1 / mean, profile) : Vectors.ones(profile.length);
    }

    /** How much of each line's variance is surely its own. As far as the triplets rest on a line, it shows the others' noise. */
    public double[] ownShares(Side side) {
        double[] profile = profile(side);
        double usual = Quantiles.median(profile);
        double[] used = leverages.get(side);
        return Vectors.of(
                used.length,
                i -> Math.max(LEAST_OWN_SHARE, Math.min(1, (1 - used[i] * usual / profile[i]) / (1 - used[i]))));
    }

    /**
     * Whether the noise is spread over the lines as evenly as random singular vectors would spread it. The diagonal of a
     * matrix with such vectors has 2 / n times the variance of its eigenvalues, whose mean square over their squared mean is given.
     */
    public boolean isEven(double meanSquare) {
        return Arrays.stream(Side.values()).allMatch(side -> {
            double[] profile = profile(side);
            double expected = 2 * (meanSquare * freedom.get(side) / dimension() - 1) / profile.length;
            // Heavy tails alone can double that, and energies within a hundredth are even however narrow the spectrum.
            return Block.dot(profile, profile) / profile.length - 1 <= 4 * (expected + 1e-4);
        });
    }

    /** The largest eigenvalue of even noise of this variance. */
    public double whiteEdge() {
        return variance() * Math.pow(Math.sqrt(freedom.u()) + Math.sqrt(freedom.v()), 2);
    }

    DoublePredicate beyondWhiteEdge() {
        double edge = whiteEdge() * margin();
        return singularValue -> singularValue * singularValue > edge;
    }

    /** The strength from which a signal leaves the bulk of even noise of this variance. */
    public double threshold() {
        return Math.sqrt(variance() * Math.sqrt((double) freedom.u() * freedom.v()));
    }

    /**
     * By what factor noise exceeds its edge once in a hundred times. The variance is measured on the same entries, which takes its own
     * scatter out of the largest eigenvalue's. That matters in small tables.
     */
    public double margin() {
        double m = Math.max(1, freedom.u());
        double n = Math.max(1, freedom.v());
        double rows = Math.sqrt(m - 0.5);
        double columns = Math.sqrt(n - 0.5);
        double scale = Math.cbrt(1 / rows + 1 / columns) / (rows + columns);
        double mean = Math.max(0.5, 1 + MEAN * scale);
        double scatter = Math.sqrt(Math.max(0, Math.pow(DEVIATION * scale / mean, 2) - 2 / (m * n)));
        return Math.pow((rows + columns) / (Math.sqrt(m) + Math.sqrt(n)), 2) * mean * (1 + SIGNIFICANT * scatter);
    }

    /**
     * Whether such noise would hardly have a singular value. The equations of its resolvent (Girko 1975) have
     * a real solution only above the edge, and iterating them from zero either climbs to it or runs into a pole.
     */
    DoublePredicate beyondEdge() {
        double variance = variance() * margin();
        Sides<Levels> levels = Sides.of(side -> Levels.of(unblurred(side)));
        return singularValue -> converges(levels, variance / (singularValue * singularValue));
    }

    private boolean converges(Sides<Levels> levels, double perEntry) {
        double x = 0;
        for (int step = 0; step < EDGE_STEPS; step++) {
            double y = perEntry * freedom.v() * levels.v().resolvent(x);
            double next = perEntry * freedom.u() * levels.u().resolvent(y);
            if (!(next > x * (1 + 1e-6) && Double.isFinite(next))) {
                return Double.isFinite(next);
            }
            x = next;
        }
        return true;
    }

    /** Taking triplets out mixes each line's noise with the others', which hides as much of its excess as they use of the side. */
    private double[] unblurred(Side side) {
        double free = (double) freedom.get(side) / energies.get(side).length;
        return Vectors.map(profile(side), level -> Math.max(level, 1 + (level - 1) / free));
    }

    /** A profile in narrow bins, so that a step costs the same however long the side. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Levels(double[] means, double[] shares) {
        /** A double's exponent and six more bits, which is 64 bins to an octave. */
        private static final int DROPPED_BITS = 46;

        private static final long LOWEST = Double.doubleToRawLongBits(0x1p-8) >> DROPPED_BITS;
        private static final int BINS = 64 * 40;

        static Levels of(double[] profile) {
            double[] sums = new double[BINS];
            int[] counts = new int[BINS];
            for (double value : profile) {
                int bin = (int)
                        Math.max(0, Math.min(BINS - 1, (Double.doubleToRawLongBits(value) >> DROPPED_BITS) - LOWEST));
                sums[bin] += value;
                counts[bin]++;
            }
            int[] filled = Vectors.where(BINS, bin -> counts[bin] > 0);
            double[] means = Vectors.of(filled.length, k -> sums[filled[k]] / counts[filled[k]]);
            return new Levels(means, Vectors.of(filled.length, k -> (double) counts[filled[k]] / profile.length));
        }

        /** The mean of a / (1 - a x), or infinity past a pole. */
        double resolvent(double x) {
            double sum = 0;
            for (int bin = 0; bin < means.length; bin++) {
                sum += shares[bin] * means[bin] / (1 - means[bin] * x);
            }
            return means[means.length - 1] * x < 1 ? sum : Double.POSITIVE_INFINITY;
        }
    }
}
