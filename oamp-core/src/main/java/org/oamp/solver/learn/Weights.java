package org.oamp.solver.learn;

import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;

/** The diagonal whitener: the gains under which every row and column has the same noise. */
final class Weights {
    /** No line is taken to have less than this share of the median variance, so that a nearly empty one gets at most twice its weight. */
    private static final double FLOOR = 0.25;

    /** The variance of a count that is seen in one row of so many rests on a few entries, and is trusted half as much. */
    private static final double RARE = 150;

    private Weights() {}

    /** The gains of one side that even out the noise which the counted triplets leave. */
    static double[] of(TruncatedSvd svd, Side side, Reweighable matrix) {
        double[] shares = matrix.shares().get(side);
        double[] rarities = matrix.rarities().get(side);
        double[] ofEntries = Vectors.products(svd.partialVariances(side), shares);
        double entries = (1 - matrix.missingShare()) * svd.noise().freedom().get(side.other());
        double[] variances = moderated(
                Vectors.quotients(ofEntries, Vectors.squares(svd.gains().get(side))), shares, entries);
        double floor = FLOOR * Quantiles.median(variances);
        double[] gains = Vectors.of(
                shares.length, i -> Math.sqrt(shares[i] / Math.max(floor, variances[i] * (1 + rarities[i] / RARE))));
        return Vectors.normalised(Vectors.products(gains, trust(side, matrix)));
    }

    /** Made up for its gaps in full, a line of a few entries would be a component of its own (as in Qin and Rohe 2013). */
    static double[] trust(Side side, Reweighable matrix) {
        double usual = (1 - matrix.missingShare()) * matrix.shares().get(side.other()).length;
        return Vectors.map(
                matrix.shares().get(side), share -> Math.sqrt(share / (share + NoiseProfile.PRIOR_ENTRIES / usual)));
    }

    /** Draws variances toward the typical one, as far as chance explains their spread (Smyth 2004). */
    private static double[] moderated(double[] variances, double[] shares, double entries) {
        double typical = Quantiles.typical(variances);
        double[] logs = Vectors.map(variances, own -> own > 0 ? Math.log(own / typical) : 0);
        double[] chance = Vectors.map(shares, share -> 2 / Math.max(0.4, share * entries - 1));
        double mean = Vectors.mean(logs);
        // In a line of a few entries, a weak component that was not counted passes for such a spread.
        double beyond = Math.max(0, Vectors.meanProduct(logs, logs) - mean * mean - Vectors.mean(chance));
        double spread = beyond * entries / (entries + NoiseProfile.PRIOR_ENTRIES);
        return Vectors.of(logs.length, i -> Math.exp((logs[i] - mean) * spread / (spread + chance[i])));
    }
}
