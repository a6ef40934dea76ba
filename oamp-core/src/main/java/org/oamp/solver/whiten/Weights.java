package org.oamp.solver.whiten;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.solver.rank.Gains;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** The diagonal whitener: the gains under which every row and column has the same noise. */
public final class Weights {
    /**
     * This share of the mean variance is added to each sample's, so that a nearly empty one gets no huge weight. Variables
     * may each be in their own units, so nothing but their own values can say that they are nearly empty.
     */
    private static final double FLOOR = 0.1;

    /**
     * A line whose range is this many deviations has a variance that rests on a few entries, and is trusted half as much.
     * It is twice the range of a thousand Gaussian entries, and that of a count seen in one row of 150.
     */
    private static final double PEAKED_RANGE = 12;

    private Weights() {}

    /** Gains that allow only for gaps. */
    public static Sides<double[]> plain(Reweighable matrix) {
        return matrix.shares()
                .map(shares -> Gains.atUnitMeanSquare(
                        Arrays.stream(shares).map(Math::sqrt).toArray()));
    }

    /** The gains that even out what the counted triplets leave. */
    public static Sides<double[]> after(TruncatedSvd svd, Reweighable matrix) {
        return Sides.of(side -> of(svd, side, matrix));
    }

    /** The gains that give all variables one variance, signal and all. A variable's own noise then cannot pass for a component. */
    static Sides<double[]> standardising(TruncatedSvd svd, Reweighable matrix) {
        return Sides.of(side -> side == matrix.samples() ? svd.gains().get(side) : of(svd.counting(0), side, matrix));
    }

    private static double[] of(TruncatedSvd svd, Side side, Reweighable matrix) {
        double[] shares = matrix.shares().get(side);
        double[] peakedness = svd.peakedness(matrix, side);
        double[] variances = variances(svd, side, side == matrix.samples(), shares, 1 - matrix.missingShare());
        double floor = side == matrix.samples()
                ? FLOOR * Arrays.stream(variances).average().orElseThrow()
                : 0;
        double[] gains = new double[shares.length];
        Arrays.setAll(
                gains,
                i -> Math.sqrt(
                        shares[i] / (variances[i] * (1 + peakedness[i] / (PEAKED_RANGE * PEAKED_RANGE)) + floor)));
        return Gains.atUnitMeanSquare(gains);
    }

    /** The variance of each line's observed entries, drawn toward the typical one as far as chance explains their spread (Smyth 2004). */
    private static double[] variances(
            TruncatedSvd svd, Side side, boolean isSamples, double[] shares, double observed) {
        double[] profile = svd.noise().profile(side);
        double[] whole = svd.whole().profile(side);
        double[] gains = svd.gains().get(side);
        // A variable that the components explain all but wholly would take them over (a Heywood case). So to its own
        // residual
        // is added what a typical one of its size would have.
        double typicalShare = Quantiles.median(IntStream.range(0, gains.length)
                .filter(i -> profile[i] > 0 && whole[i] > 0)
                .mapToDouble(i -> profile[i] / whole[i]));
        double added = (isSamples ? FLOOR * FLOOR : 1) * typicalShare;
        double[] logs = new double[profile.length];
        Arrays.setAll(logs, i -> Math.log((profile[i] + added * whole[i]) * shares[i] / (gains[i] * gains[i])));
        double typical = Quantiles.median(Arrays.stream(logs).filter(Double::isFinite));
        Arrays.setAll(logs, i -> Double.isFinite(logs[i]) ? logs[i] - typical : 0);
        double entries = observed * svd.noise().freedom().get(side.other());
        double[] chance = Arrays.stream(shares)
                .map(share -> 2 / Math.max(0.4, share * entries - 1))
                .toArray();
        Block both = new Block(logs.length, logs, chance);
        double mean = both.mean(0);
        double spread = Math.max(0, both.meanSquare(0) - mean * mean - both.mean(1));
        return IntStream.range(0, logs.length)
                .mapToDouble(i -> Math.exp((logs[i] - mean) * spread / (spread + chance[i])))
                .toArray();
    }
}
