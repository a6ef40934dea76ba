package org.oamp.solver.whiten;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.oamp.common.Progress;
import org.oamp.common.Use;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.Gains;
import org.oamp.solver.rank.LeftOut;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Changes the treatment of a matrix, round by round, until its noise is white and tame and its gaps are filled. */
public final class Whitening {
    private static final Logger LOG = LoggerFactory.getLogger(Whitening.class);

    /** Gaps that follow batches take the longest, and have died down by then. */
    private static final int MOST_ROUNDS = 12;

    /** Weights and bounds that come from a poor fit are put right in a second round, and those of a narrow table in a few more. */
    private static final int CLIPPING_ROUNDS = 2;

    private static final int MOST_WEIGHINGS = 6;

    /** With fewer entries in a line, its residuals follow its own gross ones, and show no tails. */
    private static final int SHORTEST_CLIPPED_SIDE = 20;

    private final Decomposer decomposer;
    private final Reweighable matrix;
    private TruncatedSvd first;
    private int weighings;
    private int clippings;
    private int round;

    /** Whether the noise grows with the signal, which no likelihood of even noise allows for. */
    private boolean followsSignal;

    private final NoiseParts parts;
    private final Refilling refilling;
    private TruncatedSvd svd;
    private @Nullable TruncatedSvd widest;

    public Whitening(Decomposer decomposer, TruncatedSvd first, NoiseParts parts) {
        this.decomposer = decomposer;
        this.first = first;
        this.parts = parts;
        matrix = decomposer.matrix();
        refilling = new Refilling(decomposer, first.underEvenNoise());
        svd = first;
    }

    public TruncatedSvd run(Progress progress) {
        for (int last = round + MOST_ROUNDS; round < last && !svd.isNoiseless(); ) {
            TruncatedSvd trusted = refilling.trusted(svd);
            boolean filled = refilling.isDone(svd);
            Treatment next = treatmentAfter(gainsAfter(trusted, round == 0), filled);
            boolean weighed = weighings == MOST_WEIGHINGS || Gains.distance(next.gains(), svd.gains()) < Gains.SETTLED;
            if (filled && weighed && (!next.clipping().cuts() || clippings >= CLIPPING_ROUNDS)) {
                break;
            }
            round++;
            progress.report((filled ? "Whitening the noise" : "Refilling the gaps") + ", round " + round);
            // Weights count only once the gaps have stopped passing for noise.
            weighings = Math.min(MOST_WEIGHINGS, weighings + (trusted.count() == svd.count() ? 1 : 0));
            clippings += next.clipping().cuts() ? 1 : 0;
            svd = decomposer.next(svd, next);
            refilling.follow(svd);
            LOG.debug("Round {}: count {}, {}", round, svd.count(), next.clipping());
        }
        return refilling.trusted(svd);
    }

    public boolean isSettled() {
        return svd.isNoiseless() || refilling.isDone(svd);
    }

    /** The triplets after the first rounds, as far as into the noise. */
    public TruncatedSvd widest() {
        widest = widest == null ? decomposer.widened(svd) : widest;
        return refilling.trusted(widest);
    }

    /** The rounds again, if there are more components than the first block held. */
    public TruncatedSvd finish(Progress progress) {
        TruncatedSvd narrow = svd;
        svd = widest == null ? decomposer.widened(narrow) : widest;
        first = narrow.equals(first) ? svd : first;
        svd = svd.equals(narrow) ? refilling.trusted(svd) : run(progress);
        return parts.weights() == Use.AUTO
                        && !followsSignal
                        && !svd.treatment().clipping().cuts()
                        && !svd.isNoiseless()
                        && !svd.operator().equals(first.operator())
                ? likelier()
                : svd;
    }

    /** A noisy variable makes a component of plain PCA and so hides its noise. Uneven variables are standardised first. */
    private Sides<double[]> gainsAfter(TruncatedSvd trusted, boolean isFirst) {
        if (parts.weights() == Use.NEVER || trusted.noise().room() < 1) {
            return trusted.gains();
        }
        Sides<double[]> gains = alongLoadings(Weights.after(trusted, matrix), trusted);
        Sides<double[]> standard = isFirst ? Weights.standardising(trusted, matrix) : trusted.gains();
        boolean uneven = Gains.distance(gains, trusted.gains()) >= Gains.SETTLED
                || trusted.count() >= trusted.noise().room();
        return uneven && Gains.distance(standard, trusted.gains()) >= Gains.SETTLED ? standard : gains;
    }

    /**
     * Where a low rank leaves components out, a few samples' largest entries must not decide which are kept. Otherwise nothing
     * hangs on that, and such weights would only hide rare groups. Logarithms and calls have no such entries.
     */
    private Sides<double[]> alongLoadings(Sides<double[]> gains, TruncatedSvd trusted) {
        if (decomposer.rank().orElse(Integer.MAX_VALUE) >= Math.min(trusted.count(), MixtureFitter.MOST_COMPONENTS)
                || matrix.isCounted()) {
            return gains;
        }
        double[] roots = Arrays.stream(LoadedNoise.ratios(trusted, matrix))
                .map(Math::sqrt)
                .toArray();
        followsSignal |=
                Gains.distance(roots, Arrays.stream(roots).map(any -> 1).toArray()) >= Gains.SETTLED / 2;
        return Sides.of(side -> side == matrix.samples()
                ? Gains.atUnitMeanSquare(new Block(roots.length, gains.get(side))
                        .rowsDivided(roots)
                        .vector(0))
                : gains.get(side));
    }

    private Treatment treatmentAfter(Sides<double[]> gains, boolean filled) {
        Treatment unbounded = new Treatment(gains, refilling.fitAfter(svd));
        boolean clips = svd.treatment().clipping().cuts();
        boolean mayClip =
                parts.mayClip() && !matrix.isCounted() && first.whole().room() >= SHORTEST_CLIPPED_SIDE;
        double[] residuals = mayClip && (filled || clips) ? matrix.sampledResiduals(unbounded) : new double[0];
        if (residuals.length > 0 && (clips || Tails.areHeavy(residuals))) {
            return new Treatment(gains, unbounded.fit(), Tails.clipping(residuals));
        }
        return refilling.isNeeded()
                ? unbounded
                : new Treatment(gains, svd.treatment().fit());
    }

    /**
     * Among a few variables, uneven noise and more components in even noise can explain the same covariances. Such a table
     * has no columns to spare for validation, so the likelier model is kept. Among many, even noise must also need no more components.
     */
    private TruncatedSvd likelier() {
        Sides<double[]> plainGains = Weights.plain(matrix);
        if (Gains.distance(svd.gains(), plainGains) < Gains.SETTLED) {
            return refilling.isNeeded() ? svd : decomposer.widened(first);
        }
        TruncatedSvd even = (refilling.isNeeded() ? decomposer.next(svd, new Treatment(plainGains, svd.fit())) : first)
                .underEvenNoise();
        LOG.debug("Evidence {} with weights, {} without", svd.evidence(plainGains), even.evidence(plainGains));
        boolean few = !LeftOut.isPossible(plainGains.get(matrix.samples().other()).length);
        double evidence = even.evidence(plainGains);
        return evidence > svd.evidence(plainGains)
                        && (even.count() <= svd.count() || (few && evidence > atBestUneven(even, plainGains)))
                ? decomposer.widened(even).underEvenNoise()
                : svd;
    }

    /** The weights are cautious, so uneven noise is also judged at the variables' likeliest variances, with Akaike's price. */
    private double atBestUneven(TruncatedSvd even, Sides<double[]> plainGains) {
        if (matrix.samples() == Side.U) {
            return Double.NEGATIVE_INFINITY;
        }
        int size = even.operator().rows();
        Block squares = even.operator().gramTimes(Block.of(size, size, (i, j) -> i == j ? 1 : 0));
        return even.counting(svd.count()).evidence(plainGains)
                + even.whole().freedom().v() * FactorAnalysis.gainOverEvenNoise(squares, svd.count())
                - size;
    }

    /** What came of the weights in the end. */
    public Decision decision(TruncatedSvd last) {
        Sides<double[]> plainGains = Weights.plain(matrix);
        if (parts.weights() != Use.AUTO) {
            return Decision.asked("weights", parts.weights() == Use.ALWAYS);
        }
        if (Gains.distance(last.gains(), plainGains) < Gains.SETTLED) {
            return Decision.of("weights", false, "The same noise in every row and column explains the matrix as well.");
        }
        Sides<Double> ratios = last.gains().with(plainGains, Whitening::ratio).ledBy(matrix.samples());
        return Decision.of(
                "weights",
                true,
                "The noise is uneven: the middle 90%% of the rows' weights span a factor of %.2f, and the columns' %.2f.",
                ratios.u(),
                ratios.v());
    }

    private static double ratio(double[] gains, double[] plain) {
        double[] weights = new Block(gains.length, gains).rowsDivided(plain).vector(0);
        return Quantiles.lower(0.95, Arrays.stream(weights).filter(weight -> weight > 0))
                / Quantiles.lower(0.05, Arrays.stream(weights).filter(weight -> weight > 0));
    }
}
