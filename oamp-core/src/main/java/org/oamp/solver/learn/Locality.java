package org.oamp.solver.learn;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Chance;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Probes some runs of a side's lines for noise that neighbours share. */
final class Locality {
    /** Runs have this length, or half of a short side's. Under half as many lines, a few groups would pass for noise. */
    static final int WINDOW = 32;

    private static final int WINDOWS = 16;
    private static final int LAGS = 8;

    /** Summed squared correlations below this move the edge of the bulk by about a percent, which the rank test allows. */
    private static final double LEAST = 0.01;

    private final int window;
    private final int lags;
    private final Block lines;

    /** The lines that have every lag in their run. */
    private final int[] probes;

    /** Taking out a component or a mean correlates independent lines, such as a sorted group's, by minus the dot products of these. */
    private final double[][] takenOut;

    /** The signal is taken out first. It is two factors, of which those of the crossing side are orthonormal. */
    Locality(TruncatedSvd svd, Sides<Block> signal, Side side, Reweighable matrix) {
        int[] order = matrix.order(side);
        window = Math.min(WINDOW, order.length / 2);
        lags = Math.min(LAGS, window / 2);
        int windows = Math.min(WINDOWS, order.length / window);
        int[] read = new int[windows * window];
        Arrays.setAll(read, i -> order[(int) ((long) (i / window) * order.length / windows) + i % window]);
        lines = svd.residuals(signal, side, NeighbourSearch.ENTRIES).read(read).normalized();
        probes = Vectors.where(read.length, j -> j % window >= lags);
        Block basis =
                signal.get(side).normalized().append(svd.model().emptied(matrix).get(side));
        Block rows = Block.of(read.length, basis.width(), (i, c) -> basis.get(read[i], c));
        takenOut = rows.rowsDivided(Vectors.map(rows.rowSquares(), used -> Math.sqrt(Math.max(0, 1 - used))))
                .toRows();
    }

    /**
     * A line's squared correlations with the few before it, summed, less those with as many that are far away. Components
     * that were left in the residual add to both alike. It is zero unless it is more than chance, and enough to matter.
     */
    double sum() {
        IntFunction<double[]> sums = shift -> Vectors.of(
                probes.length, p -> Vectors.total(lags, lag -> beyondChance(probes[p], probes[p] - lag - 1 + shift)));
        double[] far = sums.apply(lines.width() / window / 2 * window);
        double locality = Vectors.mean(sums.apply(0)) - Vectors.mean(far);
        // Chance is measured, since among clones any two sites may agree.
        double chance = Math.sqrt(2) * Vectors.errorOfSum(far) / probes.length;
        return locality > Math.max(LEAST, Chance.BEYOND * chance) ? locality : 0;
    }

    /** Whether the noise passes for a Markov chain. Smooth signal shows at the longest lag, and so does centring, with the other sign. */
    boolean isChain() {
        double chance = Math.max(LEAST, 1 / Math.sqrt((double) probes.length * lines.length()));
        return Math.abs(follows(2)) < Chance.SURE * chance && follows(lags) < Chance.CLEAR * chance;
    }

    /** The mean correlation of what a line has beyond the last one with a line further back. */
    private double follows(int lag) {
        return Vectors.mean(Vectors.of(probes.length, p -> {
            double[] own = lines.vector(probes[p]), last = lines.vector(probes[p] - 1);
            return Vectors.cosine(Vectors.plus(own, -Block.dot(own, last), last), lines.vector(probes[p] - lag));
        }));
    }

    /** The square of a correlation's excess, less what random signs would give. Lines that share their gaps have more of that. */
    private double beyondChance(int first, int place) {
        int second = place % lines.width();
        double[] one = lines.vector(first), other = lines.vector(second);
        double sum = Block.dot(takenOut[first], takenOut[second]), squares = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
            squares += one[i] * other[i] * one[i] * other[i];
        }
        return sum * sum - squares;
    }
}
