package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.Axis;
import org.oamp.data.Entries;
import org.oamp.numerics.censored.CensoredGaussian;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Chance;

/**
 * Gaps that mean "too low". Each column is taken for a Gaussian that is censored at a limit (Tobin 1958), and its gaps
 * get their expected value. A column whose few gaps are likelier to be accidents keeps them.
 */
final class DetectionLimit {
    /** The typical variance counts as this many entries, so that a column with one or two has a spread. */
    private static final double PRIOR_ENTRIES = 2;

    /** A weaker correlation of the columns' gaps with their means biases no filled value by much. */
    private static final double NOTABLE = 0.2;

    /** The highest columns lie clear of any limit, so this share of them shows how many gaps are accidents. */
    private static final double HIGHEST_SHARE = 0.1;

    private final int rows;
    private final int[] counts;
    private final double[] means;

    /** Only the columns that have an entry. */
    private final int[] seen;

    /** The logarithm of how much likelier a limit makes the columns than gaps at random would. */
    private double evidence;

    DetectionLimit(Entries entries) {
        rows = entries.rows();
        int[] observed = entries.observed(Axis.COLUMNS);
        counts = observed;
        means = entries.totals(Axis.COLUMNS, (row, column, value) -> value / observed[column]);
        seen = Vectors.where(counts.length, j -> counts[j] > 0);
    }

    /** Whether the lower columns have more gaps. */
    boolean isLikely() {
        Block ranks = new Block(seen.length, centredRanks(j -> means[j]), centredRanks(j -> counts[j])).normalized();
        return Block.dot(ranks.vector(0), ranks.vector(1)) > Math.max(NOTABLE, Chance.BEYOND / Math.sqrt(seen.length));
    }

    /** How each column is cut off. Logarithms can be negative, even if none that is seen is. */
    List<CensoredGaussian> fills(Entries entries, boolean logged) {
        LineRanges ranges = LineRanges.withRanges(entries);
        double[] least = Vectors.of(counts.length, j -> ranges.bounds(j)[0]);
        double[] centres = means;
        double[] squares = entries.totals(Axis.COLUMNS, (row, column, value) -> value * (value - 2 * centres[column]));
        Arrays.setAll(squares, j -> Math.max(0, squares[j] + counts[j] * means[j] * means[j]));
        List<CensoredGaussian> fills = new ArrayList<>(Collections.nCopies(counts.length, CensoredGaussian.NONE));
        int[] gapped = Vectors.where(counts.length, j -> counts[j] > 0 && counts[j] < rows);
        double[] minima = Vectors.of(gapped.length, k -> least[gapped[k]]);
        if (minima.length == 0) {
            return fills;
        }
        // Under one limit the least values pile up just above it. If they are spread evenly, this passes them all.
        double lowest = Quantiles.lower(0.05, Arrays.stream(minima));
        double highest = lowest + 5 * (Quantiles.lower(0.25, Arrays.stream(minima)) - lowest);
        double highMean = Quantiles.lower(1 - HIGHEST_SHARE, Arrays.stream(seen).mapToDouble(j -> means[j]));
        int[] high = Arrays.stream(seen).filter(j -> means[j] >= highMean).toArray();
        long lost = Arrays.stream(high).mapToLong(j -> rows - counts[j]).sum();
        double accidents = (1.0 + lost) / (2.0 + (double) rows * high.length);
        double typical = Quantiles.median(Arrays.stream(seen).mapToDouble(j -> squares[j] / counts[j]));
        double floor = !logged && Arrays.stream(seen).allMatch(j -> least[j] >= 0) ? 0 : Double.NEGATIVE_INFINITY;
        for (int j : seen) {
            double prior = PRIOR_ENTRIES * (squares[j] > 0 ? Math.min(typical, squares[j]) : typical);
            fills.set(j, fill(j, squares[j] + prior, Math.min(least[j], highest), accidents, floor));
        }
        return fills;
    }

    private CensoredGaussian fill(int column, double squares, double limit, double accidents, double floor) {
        int count = counts[column];
        int gaps = rows - count;
        double mean = means[column];
        double variance = squares / (count + PRIOR_ENTRIES);
        double uncut = -(count + PRIOR_ENTRIES) * (Math.log(variance) + 1) / 2;
        double ifRandom = uncut + Math.max(1, gaps) * Math.log(accidents) + count * Math.log1p(-accidents);
        double below = limit;
        double logChance = 0;
        double observed = squares;
        for (int step = 0; step < CensoredGaussian.STEPS; step++) {
            double z = (limit - mean) / Math.sqrt(variance);
            double hazard = CensoredGaussian.hazard(z);
            logChance = -z * z / 2 - Math.log(Math.sqrt(2 * Math.PI) * hazard);
            below = mean - Math.sqrt(variance) * hazard;
            mean = (count * means[column] + gaps * below) / rows;
            observed = squares + count * Math.pow(means[column] - mean, 2);
            variance = (observed + gaps * (variance * (1 - hazard * (z + hazard)) + Math.pow(below - mean, 2)))
                    / (rows + PRIOR_ENTRIES);
        }
        // A column with no gap is asked about the first one that a new row may bring.
        double ifLow = -((count + PRIOR_ENTRIES) * Math.log(variance) + observed / variance) / 2
                + Math.max(1, gaps) * logChance;
        // A rate of its own is charged as by Schwarz. A column may be cut or not, and none settles the matter alone.
        double ownRate =
                gaps * Math.log((double) gaps / rows) + count * Math.log((double) count / rows) - Math.log(rows) / 2;
        double odds = Math.exp(Math.min(Chance.BEYOND, ifLow - Math.max(ifRandom, uncut + ownRate)));
        evidence += gaps > 0 ? Math.log((1 + odds) / 2) : 0;
        CensoredGaussian low = new CensoredGaussian(Math.max(floor, below), limit, Math.sqrt(variance), floor);
        return ifLow > ifRandom ? low : low.atRandom();
    }

    /** Whether the last {@link #fills} found a limit that explains how many gaps the columns have. Unpopular items have none. */
    boolean isCutOff() {
        return evidence > Chance.BEYOND * Chance.BEYOND / 2;
    }

    /** Equal values share their mean rank. */
    private double[] centredRanks(IntToDoubleFunction value) {
        double[] sorted = Arrays.stream(seen).mapToDouble(value).sorted().toArray();
        Stream<Integer> places = IntStream.range(0, sorted.length).boxed();
        Map<Double, Double> ranks =
                places.collect(Collectors.groupingBy(i -> sorted[i], Collectors.averagingInt(i -> i)));
        return Vectors.of(
                seen.length, k -> ranks.getOrDefault(value.applyAsDouble(seen[k]), 0.0) - (seen.length - 1) / 2.0);
    }
}
