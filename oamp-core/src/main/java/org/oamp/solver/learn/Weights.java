package org.oamp.solver.learn;

import java.util.Arrays;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;

/** The diagonal whitener: the gains under which every row and column has the same noise. */
final class Weights {
    /** No line is taken to have less than this share of the median variance, so that a nearly empty one gets at most twice its weight. */
    private static final double FLOOR = 0.25;

    /**
     * A line whose range is this many deviations has a variance that rests on a few entries, and is trusted half as much.
     * It is twice the range of a thousand Gaussian entries, and that of a count seen in one row of 150.
     */
    private static final double PEAKED_RANGE = 12;

    private Weights() {}

    /** The gains of one side that even out some noise of a decomposed matrix. */
    static double[] of(TruncatedSvd svd, NoiseProfile noise, Side side, Reweighable matrix) {
        double[] shares = matrix.shares().get(side);
        // Lines whose tails were cut have no entries that stand out.
        double[] peakedness = svd.model().clipping().cuts()
                ? new double[shares.length]
                : matrix.peakedness().get(side);
        double[] variances = variances(svd, noise, side, matrix);
        double floor = FLOOR * Quantiles.median(Arrays.stream(variances));
        Arrays.setAll(
                variances, i -> Math.max(floor, variances[i] * (1 + peakedness[i] / (PEAKED_RANGE * PEAKED_RANGE))));
        return Vectors.normalised(Vectors.map(Vectors.quotients(shares, variances), Math::sqrt));
    }

    /** The variance of each line's observed entries, drawn toward the typical one as far as chance explains their spread (Smyth 2004). */
    private static double[] variances(TruncatedSvd svd, NoiseProfile noise, Side side, Reweighable matrix) {
        double[] shares = matrix.shares().get(side);
        double[] profile = noise.profile(side);
        double[] whole = svd.whole().profile(side);
        double[] gains = svd.gains().get(side);
        // A variable on which the components rest would seem to have no noise, and take them over (a Heywood case).
        // So as far as they rest on it, it is given what a typical one of its size has.
        double typicalShare = Quantiles.median(
                Arrays.stream(Vectors.quotients(profile, whole)).filter(share -> share > 0));
        double[] added = side == matrix.samples()
                ? new double[gains.length]
                : Vectors.products(whole, noise.leverages().get(side));
        double[] logs = new double[profile.length];
        Arrays.setAll(logs, i -> Math.log((profile[i] + typicalShare * added[i]) * shares[i] / (gains[i] * gains[i])));
        double typical = Quantiles.median(Arrays.stream(logs).filter(Double::isFinite));
        Arrays.setAll(logs, i -> Double.isFinite(logs[i]) ? logs[i] - typical : 0);
        double entries = (1 - matrix.missingShare()) * noise.freedom().get(side.other());
        double[] chance = Vectors.map(shares, share -> 2 / Math.max(0.4, share * entries - 1));
        Block both = new Block(logs.length, logs, chance);
        double mean = both.mean(0);
        // In a line of a few entries, a weak component that was not counted passes for such a spread.
        double spread = Math.max(0, both.meanSquare(0) - mean * mean - both.mean(1))
                * entries
                / (entries + NoiseProfile.PRIOR_ENTRIES);
        Arrays.setAll(logs, i -> Math.exp((logs[i] - mean) * spread / (spread + chance[i])));
        return logs;
    }
}
