package org.oamp.solver.whiten;

import java.util.ArrayList;
import org.oamp.numerics.linalg.Block;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Random;
import org.oamp.theory.Side;
import org.oamp.numerics.linalg.SmallMatrix;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Measures the noise in each triplet where neighbours share theirs, and trusts no model of it. A side's lines are
 * dealt into long runs, and each run of a singular vector gets a random sign. In the product with the matrix the signal
 * then cancels, and the noise is as large as it was (a wild cluster bootstrap: Cameron, Gelbach and Miller 2008).
 */
final class SignFlips {
    /** Fewer runs would let more of the signal through, and shorter ones would cut what neighbours share. */
    private static final int RUNS = 32;

    private static final int FLIPS = 2;

    private final double[] values;
    private final double perEntry;

    /** For each flip, how much of each flipped vector lies along each triplet. */
    private final List<SmallMatrix> overlaps = new ArrayList<>();

    /** The energy of each vector's product beyond all the triplets, summed over the flips. */
    private final double[] beyond;

    /** The order is that in which the side's lines are neighbours. */
    SignFlips(TruncatedSvd svd, Side side, int[] order) {
        values = svd.triplets().values();
        Block vectors = svd.triplets().vectors().get(side);
        perEntry = 1.0 / svd.whole().freedom().get(side.other());
        RandomGenerator random = new SplittableRandom(0);
        Block rest = vectors.slice(0, 0);
        for (int flip = 0; flip < FLIPS; flip++) {
            Block flipped = vectors.rowsScaled(signs(order, random));
            overlaps.add(vectors.inner(flipped));
            rest = rest.append(flipped.minus(vectors.times(overlaps.get(flip))));
        }
        Block products = MappedOperator.across(svd.operator(), side, rest);
        beyond = new double[values.length];
        for (int j = 0; j < products.width(); j++) {
            beyond[j % values.length] += Math.pow(products.norm(j), 2);
        }
    }

    /** The variance of an entry that would put as much noise into a triplet, if the first so many are signal. */
    double variance(int triplet, int signals) {
        double energy = beyond[triplet];
        double size = FLIPS;
        for (SmallMatrix overlap : overlaps) {
            for (int other = 0; other < values.length; other++) {
                double square = Math.pow(overlap.get(other, triplet), 2);
                if (other < signals || other == triplet) {
                    size -= square;
                } else {
                    energy += square * values[other] * values[other];
                }
            }
        }
        return size > 0 ? energy / size * perEntry / (1 - signals * perEntry) : 0;
    }

    /** Half of the runs get each sign. */
    private static double[] signs(int[] order, RandomGenerator random) {
        List<Integer> runs = new ArrayList<>(IntStream.range(0, RUNS).boxed().toList());
        Collections.shuffle(runs, new Random(random.nextLong()));
        double[] signs = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            signs[order[i]] = runs.get((int) ((long) i * RUNS / order.length)) % 2 == 0 ? 1 : -1;
        }
        return signs;
    }
}
