package org.oamp.solver.learn;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Transform;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Sides;

/**
 * Follows the filling of gaps from round to round. An error in the filling leaks into components of its own, which are
 * not to be trusted until it has died down.
 */
final class Refilling {
    /** A full refill overshoots in a line that has few entries, so the later ones go only part of the way. */
    private static final int BOLD_ROUNDS = 2;

    private static final double DAMPING = 0.6;

    /** The error of a refill shrinks slowly where gaps follow batches, so it is taken to fall by this factor at most. */
    private static final double FASTEST_FALL = 4;

    /** A signal that is strong where the gaps are leaks more than the flat one that is measured. */
    private static final double UNEVEN_SIGNALS = 2.5;

    /** Gaps that leak less than this share of the weakest visible signal add about a percent to the noise. */
    private static final double HARMLESS = 0.5;

    /** Some component must pass in each round. */
    private static final double MOST_LEAKAGE = 0.85;

    /** How much of an error in the filling the gaps turn into other components. */
    private final double leakage;

    private final boolean needed;

    /** The strength up to which a component may be such a leak. */
    private double leak;

    private int rounds;

    /** Nothing can be carried between groups of rows that share no column, so their gaps keep the means. */
    Refilling(Decomposer decomposer, TruncatedSvd first) {
        Reweighable matrix = decomposer.matrix();
        // Gaps leak this much if they come in blocks.
        double worst = Math.sqrt(matrix.missingShare() / (1 - matrix.missingShare()));
        double top =
                first.count() > 0 && !first.isNoiseless() ? first.triplets().values()[0] : 0;
        boolean matter = worst * top > first.noise().threshold() && matrix.groups() == 1;
        leakage = matter ? Math.min(MOST_LEAKAGE, UNEVEN_SIGNALS * leakage(decomposer, first)) : 0;
        double leaked = matter ? leakage * Strength.of(top, first.noise()).theta() : 0;
        needed = leaked > HARMLESS * first.noise().threshold();
        leak = needed ? leaked : 0;
    }

    boolean isNeeded() {
        return needed;
    }

    double leak() {
        return leak;
    }

    TruncatedSvd trusted(TruncatedSvd svd) {
        return svd.above(leak);
    }

    boolean isDone(TruncatedSvd svd) {
        boolean isQuiet =
                trusted(svd).count() == svd.count() && leak <= svd.noise().threshold();
        return !needed || (rounds > 0 && isQuiet);
    }

    /** What to fill the gaps with next. */
    LowRank fitAfter(TruncatedSvd svd) {
        TruncatedSvd trusted = trusted(svd);
        LowRank fit = trusted.fit(trusted.count());
        LowRank last = svd.model().fit();
        return rounds < BOLD_ROUNDS || last.rank() < fit.rank() ? fit : damped(fit, last);
    }

    /** Notes how far a round has moved the fit, by the largest singular value of the change. */
    void follow(TruncatedSvd svd) {
        rounds++;
        if (needed) {
            Sides<Block> now = svd.fit(svd.count()).factors().with(svd.gains(), Block::rowsScaled);
            Sides<Block> then = svd.model().fit().factors().with(svd.gains(), Block::rowsScaled);
            ProductAxes change = ProductAxes.of(
                    now.u().append(then.u().scaled(c -> -1)), now.v().append(then.v()));
            leak = Math.max(leak / FASTEST_FALL, leakage * Vectors.largest(change.values()));
        }
    }

    /**
     * The largest singular value that the gaps make of an error of size one in their filling. Gaps at random make little,
     * and those that follow batches much. A fit that is wrong by far more than the matrix holds shows it.
     */
    private static double leakage(Decomposer decomposer, TruncatedSvd svd) {
        RandomGenerator random = new SplittableRandom(decomposer.search().seed());
        double size = 100 * svd.triplets().values()[0];
        SmallMatrix.Entry sign = (i, only) -> random.nextBoolean() ? 1 : -1;
        Sides<Block> flat =
                svd.gains().map(lines -> Block.of(lines.length, 1, sign).normalized());
        LowRank wrong = new LowRank(
                new Sides<>(flat.u().scaled(only -> size), flat.v()), svd.view().offsets());
        Operator leaks =
                decomposer.matrix().view(new Transform(svd.gains(), wrong)).operator();
        Block probe = Block.of(leaks.rows(), 1, (i, only) -> random.nextGaussian());
        for (int pass = 0; pass < 3; pass++) {
            probe = leaks.gramTimes(probe.normalized());
        }
        return Math.sqrt(probe.norm(0)) / size;
    }

    /** Part of the way from the last fit to this one, at this one's rank. */
    private static LowRank damped(LowRank fit, LowRank last) {
        Block u =
                fit.factors().u().scaled(c -> DAMPING).append(last.factors().u().scaled(c -> 1 - DAMPING));
        Block v = fit.factors().v().append(last.factors().v());
        ProductAxes axes = ProductAxes.of(u, v);
        Sides<SmallMatrix> turns = new Sides<>(axes.left(), axes.right()).map(all -> all.firstColumns(fit.rank()));
        Sides<double[]> kept = last.offsets().map(then -> Vectors.scaled(1 - DAMPING, then));
        Sides<double[]> offsets = kept.with(fit.offsets(), (then, now) -> Vectors.plus(then, DAMPING, now));
        return new LowRank(new Sides<>(u, v).with(turns, Block::times), offsets);
    }
}
