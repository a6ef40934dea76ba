package org.oamp.solver.even;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.common.Progress;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Changes the treatment of a matrix, round by round, until its noise is even and tame and its gaps are filled. */
public final class Evening {
    private static final Logger LOG = LoggerFactory.getLogger(Evening.class);

    /** The first round's weights come from a poor fit.  */
    private static final int WEIGHING_ROUNDS = 2;

    private static final int MOST_ROUNDS = 12;

    /** A full refill overshoots in a line that has few cells, so the later ones go only part of the way. */
    private static final int BOLD_ROUNDS = 2;

    private static final double DAMPING = 0.6;

    /** A change in the logarithms of the gains that is not worth a round. */
    private static final double SETTLED = 0.05;

    /** With fewer cells in a line, its residuals follow its own gross cells, and show no tails. */
    private static final int SHORTEST_CLIPPED_SIDE = 20;

    /** The error of a refill shrinks slowly where gaps follow batches, so it is taken to fall by this factor at most. */
    private static final double FASTEST_FALL = 4;

    /** A signal that is strong where the gaps are leaks more than the flat one that is measured. */
    private static final double UNEVEN_SIGNALS = 2.5;

    /** Gaps that leak less than this share of the weakest visible signal add about a percent to the noise. */
    private static final double HARMLESS = 0.5;

    /** Some component must pass in each round. */
    private static final double MOST_LEAKAGE = 0.85;

    /** Plain PCA is kept unless its span misses this share of the evened signal. Weights can cost as much. */
    private static final double WORTH_WEIGHTS = 0.03;

    private final Looks looks;
    private final Reweighable matrix;
    private final boolean refills;
    private final boolean mayClip;

    /** How much of an error in the filling the gaps turn into other components. */
    private final double leakage;

    private Look look;

    /** The strength up to which a component may be an echo of the gaps. */
    private double echo;

    private boolean clips;

    private Evening(Looks looks, Look first, boolean mayClip) {
        this.looks = looks;
        matrix = looks.matrix();

        this.mayClip = mayClip && !matrix.isCounted() && first.whole().room() >= SHORTEST_CLIPPED_SIDE;
        look = first;
        leakage = gapsMatter(first, matrix) ? Math.min(MOST_LEAKAGE, UNEVEN_SIGNALS * looks.leakage(first)) : 0;
        double leaked = leakage > 0
                ? leakage
                        * Strength.of(first.triplets().values()[0], first.noise())
                                .theta()
                : 0;
        refills = leaked > HARMLESS * first.noise().threshold();
        echo = refills ? leaked : 0;
    }

    /**
     * The look to denoise.
     *
     * @param mayClip whether residuals may be cut off
     * @param mustWeigh whether to keep the weights even if they change little
     */
    public static Look of(Looks looks, Look first, boolean mayClip, boolean mustWeigh, Progress progress) {
        if (first.isNoiseless()
                || first.noise().room() < 2
                || (Look.isNarrow(looks.matrix()) && !mustWeigh && !gapsMatter(first, looks.matrix()))) {
            return first;
        }
        Evening evening = new Evening(looks, first, mayClip);
        Look evened = evening.run(progress);
        // Weights can hide a lone factor in one column.
        if (!evening.refills && !evening.clips && evened.count() == 0 && first.count() > 0) {
            return first;
        }
        // A residual of few dimensions is no measure of the noise, though it shows that the components are many.
        if (!evening.refills
                && !mustWeigh
                && !evened.equals(first)
                && evened.count() > evened.noise().room()) {
            return evening.unweighted(first);
        }
        if (mustWeigh
                || evening.clips
                || evened.equals(first)
                || Weights.distance(
                                evened.treatment().gains(), first.treatment().gains())
                        < SETTLED) {
            return evened;
        }
        Look plain = evening.unweighted(first);
        double missed = evening.shareMissedBy(plain);
        LOG.debug("Plain PCA counts {} and misses {} of the evened signal", plain.count(), missed);
        return missed > WORTH_WEIGHTS ? evened : plain;
    }

    /** Whether filling the gaps with means could make components of its own, at worst, by what it takes from the strongest. */
    public static boolean gapsMatter(Look look, Reweighable matrix) {
        // Gaps leak this much if they come in blocks.
        double worst = Math.sqrt(matrix.missingShare() / (1 - matrix.missingShare()));
        return look.count() > 0
                && worst * look.triplets().values()[0] > look.noise().threshold();
    }

    static boolean hasFilled(Look look, Reweighable matrix) {
        return matrix.missingShare() > 0 && look.treatment().fit().rank() > 0;
    }

    private Look run(Progress progress) {
        int weighings = 0;
        int clippings = 0;
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            Look trusted = look.above(echo);
            boolean filled = !refills
                    || (round > 1
                            && (trusted.count() == look.count()
                                    && echo <= look.noise().threshold()));
            Treatment next =
                    treatmentAfter(trusted, round > BOLD_ROUNDS ? damped(trusted.fit()) : trusted.fit(), filled);
            boolean weighed = clips
                    ? clippings >= WEIGHING_ROUNDS
                    : weighings == WEIGHING_ROUNDS
                            || (Weights.distance(next.gains(), look.treatment().gains()) < SETTLED);
            if (filled && weighed) {
                break;
            }
            progress.report((filled ? "Evening out the noise" : "Refilling the gaps") + ", round " + round);
            // Weights count only once the gaps have stopped passing for noise.
            weighings = Math.min(WEIGHING_ROUNDS, weighings + (trusted.count() == look.count() ? 1 : 0));
            clippings += clips ? 1 : 0;
            look = looks.next(look, next, weighings == WEIGHING_ROUNDS ? Looks.WARM : Looks.ROUGH);
            echo = refills ? Math.max(echo / FASTEST_FALL, leakage * change(next.fit())) : 0;
            LOG.debug("Round {}: count {}, echo {}, bound {}", round, look.count(), echo, next.bound());
        }
        look = look.above(echo);
        return look;
    }

    private Treatment treatmentAfter(Look trusted, LowRank fit, boolean filled) {
        Treatment unbounded = new Treatment(
                trusted.isNoiseless() ? trusted.treatment().gains() : Weights.after(trusted, matrix),
                fit,
                Double.POSITIVE_INFINITY);
        double[] residuals = mayClip && (filled || clips) && !trusted.isNoiseless()
                ? matrix.sampledResiduals(unbounded)
                : new double[0];
        clips = clips || Tails.areHeavy(residuals);
        if (clips && residuals.length > 0) {
            return new Treatment(unbounded.gains(), unbounded.fit(), Tails.bound(residuals));
        }
        return refills
                ? unbounded
                : new Treatment(unbounded.gains(), look.treatment().fit(), Double.POSITIVE_INFINITY);
    }

    /** Part of the way from the last fit to this one, at this one's rank. */
    private LowRank damped(LowRank fit) {
        LowRank last = look.treatment().fit();
        if (last.rank() < fit.rank()) {
            return fit;
        }
        Block u =
                fit.factors().u().scaled(c -> DAMPING).append(last.factors().u().scaled(c -> 1 - DAMPING));
        Block v = fit.factors().v().append(last.factors().v());
        ProductAxes axes = ProductAxes.of(u, v);
        return new LowRank(
                new Sides<>(
                        u.times(axes.left().firstColumns(fit.rank())),
                        v.times(axes.right().firstColumns(fit.rank()))),
                fit.offsets()
                        .with(
                                last.offsets(),
                                (now, then) -> IntStream.range(0, now.length)
                                        .mapToDouble(i -> DAMPING * now[i] + (1 - DAMPING) * then[i])
                                        .toArray()));
    }

    /** The largest singular value of what the present look has changed in a fit. */
    private double change(LowRank before) {
        Sides<Block> now = look.fit().factors().with(look.treatment().gains(), Block::rowsScaled);
        Sides<Block> then = before.factors().with(look.treatment().gains(), Block::rowsScaled);
        return Arrays.stream(ProductAxes.of(
                                now.u().append(then.u().scaled(c -> -1)),
                                now.v().append(then.v()))
                        .values())
                .max()
                .orElse(0);
    }

    /** The present look without its weights. It counts no fewer components, since uneven noise only hides them. */
    private Look unweighted(Look first) {
        Look plain = refills
                ? looks.next(
                        look, new Treatment(Weights.plain(matrix), look.fit(), Double.POSITIVE_INFINITY), Looks.WARM)
                : first.triplets().count() < look.count() ? looks.next(look, first.treatment(), Looks.WARM) : first;
        return plain.counting(Math.max(plain.count(), look.count()));
    }

    /** Of the evened signal's scores, by their variance. */
    private double shareMissedBy(Look plain) {
        Side samples = matrix.samples();
        int rank = Math.min(looks.rank().orElse(look.count()), look.count());
        if (rank == 0) {
            return plain.count() == 0 ? 0 : 1;
        }
        Sides<Block> factors = look.fit().factors();
        ProductAxes axes = ProductAxes.of(factors.u(), factors.v());
        Block scores = samples == Side.U
                ? factors.u().times(axes.left())
                : factors.v().times(axes.right()).scaled(c -> axes.values()[c]);
        Block span = plain.triplets()
                .first(Math.min(plain.triplets().count(), look.count()))
                .vectors()
                .get(samples)
                .rowsDivided(plain.treatment().gains().get(samples));
        Block ones = Block.of(span.length(), matrix.averaged().equals(Optional.of(samples)) ? 1 : 0, (i, only) -> 1);
        Block first = scores.slice(0, rank);
        Block missed = first.orthogonalTo(GramSchmidt.extend(span.slice(0, 0), ones.append(span)));
        return IntStream.range(0, rank).mapToDouble(missed::meanSquare).sum()
                / IntStream.range(0, rank).mapToDouble(first::meanSquare).sum();
    }
}
