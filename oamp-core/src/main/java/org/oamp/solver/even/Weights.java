package org.oamp.solver.even;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** The gains under which the noise of a look would be even. */
final class Weights {
    /** Variances that differ by less than this in their logarithms cost PCA under a percent. */
    private static final double LEAST_SPREAD = 0.2;

    /** This share of the median variance is added to each, so that a nearly empty line gets no huge weight. */
    private static final double FLOOR = 0.1;

    /** A line whose range is this many deviations has a variance that rests on a few cells, and is trusted half as much. */
    private static final double PEAKED_RANGE = 12;

    private Weights() {}

    /** Gains that allow only for gaps. */
    static Sides<double[]> plain(Reweighable matrix) {
        return matrix.shares()
                .map(shares ->
                        atUnitMeanSquare(Arrays.stream(shares).map(Math::sqrt).toArray()));
    }

    static Sides<double[]> after(Look look, Reweighable matrix) {
        Sides<double[]> peakedness = matrix.peakedness();
        return Sides.of(side -> {
            double[] shares = matrix.shares().get(side);
            double[] variances = variances(look, side, shares, 1 - matrix.missingShare());
            if (variances.length == 0) {
                return plain(matrix).get(side);
            }
            double floor = FLOOR * Quantiles.median(Arrays.stream(variances));
            double[] gains = new double[shares.length];
            Arrays.setAll(
                    gains,
                    i -> Math.sqrt(shares[i]
                            / (variances[i] * (1 + peakedness.get(side)[i] / (PEAKED_RANGE * PEAKED_RANGE)) + floor)));
            return atUnitMeanSquare(gains);
        });
    }

    /** The root mean square change in the logarithms, on the side where it is larger. */
    static double distance(Sides<double[]> one, Sides<double[]> other) {
        return Collections.max(one.with(
                        other,
                        (a, b) -> Math.sqrt(IntStream.range(0, a.length)
                                .filter(i -> a[i] > 0 && b[i] > 0)
                                .mapToDouble(i -> Math.pow(Math.log(a[i] / b[i]), 2))
                                .average()
                                .orElse(0)))
                .both());
    }

    /**
     * The variance of each line's observed cells, drawn toward the typical one as far as chance explains their spread . It is empty if they are all alike.
     */
    private static double[] variances(Look look, Side side, double[] shares, double observed) {
        double[] profile = look.noise().profile(side);
        double[] gains = look.treatment().gains().get(side);
        double[] logs = new double[profile.length];
        Arrays.setAll(logs, i -> gains[i] > 0 ? profile[i] * shares[i] / (gains[i] * gains[i]) : 0);
        // A line with no residual at all would otherwise set the spread.
        double least = FLOOR * FLOOR * Quantiles.median(Arrays.stream(logs).filter(variance -> variance > 0));
        Arrays.setAll(logs, i -> Math.log(Math.max(least, logs[i])));
        double cells = observed * look.noise().freedom().get(side.other());
        double[] chance = Arrays.stream(shares)
                .map(share -> 2 / Math.max(1, share * cells))
                .toArray();
        Block both = new Block(logs.length, logs, chance);
        double mean = both.mean(0);
        double spread = both.meanSquare(0) - mean * mean - both.mean(1);
        return spread > LEAST_SPREAD * LEAST_SPREAD
                ? IntStream.range(0, logs.length)
                        .mapToDouble(i -> Math.exp((logs[i] - mean) * spread / (spread + chance[i])))
                        .toArray()
                : new double[0];
    }

    private static double[] atUnitMeanSquare(double[] gains) {
        return new Block(gains.length, gains)
                .normalized()
                .scaled(only -> Math.sqrt(gains.length))
                .vector(0);
    }
}
