package org.oamp.solver.learn;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.oamp.common.Use;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.Clipping;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Transform;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.noise.Gains;
import org.oamp.solver.noise.Whitener;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Revises the transform of single entries, round by round, until their noise is even and tame and the gaps are filled. */
final class EntryNoise {
    /** Weights and bounds that come from a poor fit are put right in a second round. */
    private static final int WEIGHINGS = 2;

    private final Reweighable matrix;
    private final NoiseParts parts;
    private final Refilling refilling;
    private final Sides<double[]> plain;
    private final boolean mayClip;

    /** Before any family or region is discounted. */
    private Sides<double[]> weights;

    private int weighings;
    private int clippings;

    EntryNoise(Reweighable matrix, Refilling refilling, TruncatedSvd pca, NoiseParts parts) {
        this.matrix = matrix;
        this.refilling = refilling;
        this.parts = parts;
        plain = pca.gains();
        weights = plain;
        mayClip = parts.mayClip() && !matrix.isCounted() && pca.whole().dimension() >= NoiseProfile.THIN;
    }

    /** The next transform, or none if the last one will do. */
    Optional<Transform> revised(TruncatedSvd svd) {
        TruncatedSvd trusted = refilling.trusted(svd);
        boolean isFilled = refilling.isDone(svd);
        Sides<double[]> next = weighings < WEIGHINGS ? weightsAfter(trusted, isFilled) : weights;
        boolean cut = svd.model().clipping().cuts();
        // A cut entry follows the fit, and a fit of many components would show the referee what it holds out.
        boolean mayCut = mayClip && (isFilled || cut) && svd.count() < Decomposer.FIRST_WIDTH;
        LowRank last = svd.model().fit(), fit = mayCut || refilling.isNeeded() ? refilling.fitAfter(svd) : last;
        double[] residuals = mayCut ? matrix.sampledResiduals(new Transform(next, fit)) : new double[0];
        Clipping clipping =
                residuals.length > 0 && (cut || Tails.areHeavy(residuals)) ? Tails.clipping(residuals) : Clipping.NONE;
        boolean isClipped = clipping.cuts() ? clippings >= WEIGHINGS : !cut;
        if (isFilled && isClipped && Gains.distance(next, weights) < Gains.SETTLED) {
            return Optional.empty();
        }

        weighings += isFilled ? 1 : 0;
        clippings += clipping.cuts() ? 1 : 0;
        weights = next;
        return Optional.of(new Transform(next, clipping.cuts() || refilling.isNeeded() ? fit : last, clipping));
    }

    void weighAgain() {
        weighings = 0;
    }

    Sides<double[]> weights() {
        return weights;
    }

    /** Whitening one side lifts what is rare, of which some lines of the other have more. So those are weighted again. */
    Sides<double[]> afterWhitening(TruncatedSvd svd, Whitener whitener, Side whitened) {
        if (parts.weights() == Use.NEVER || !svd.model().whitener().isNone()) {
            return weights;
        }
        NoiseProfile whole = svd.whole();
        NoiseProfile noise = new NoiseProfile(whitener.noise(), whole.leverages(), whole.freedom());
        TruncatedSvd left = new TruncatedSvd(svd.model(), svd.view(), svd.space(), whole, 0, noise, svd.inflations());
        return Sides.of(side -> side == whitened ? weights.get(side) : Weights.of(left, side, matrix));
    }

    void keep(Sides<double[]> next) {
        weights = next;
    }

    Decision decision() {
        if (parts.weights() != Use.AUTO) {
            return Decision.asked("weights", parts.weights() == Use.ALWAYS);
        }
        if (Gains.distance(weights, plain) < Gains.SETTLED) {
            return Decision.of("weights", false, "The noise is about the same in every row and column.");
        }
        Sides<Double> spans =
                weights.with(plain, Vectors::quotients).map(EntryNoise::span).ledBy(matrix.samples());
        String reason =
                "The noise is uneven: the middle 90%% of the rows' weights span a factor of %.2f, and the columns' %.2f.";
        return Decision.of("weights", true, reason, spans.u(), spans.v());
    }

    /** A variable that outweighs the others is slow to be refilled from them, so until the gaps are filled they are standardised. */
    private Sides<double[]> weightsAfter(TruncatedSvd svd, boolean isFilled) {
        if (parts.weights() == Use.NEVER || svd.noise().dimension() < 1) {
            return weights;
        }
        TruncatedSvd used = isFilled ? svd : svd.counting(0);
        Predicate<Side> moves = side -> isFilled || side != matrix.samples();
        return Sides.of(side -> moves.test(side) ? Weights.of(used, side, matrix) : weights.get(side));
    }

    private static double span(double[] factors) {
        double[] positive = Arrays.stream(factors).filter(factor -> factor > 0).toArray();
        return Quantiles.lower(0.95, Arrays.stream(positive)) / Quantiles.lower(0.05, Arrays.stream(positive));
    }

    /** The gains of plain PCA, but for lines with few entries. Empty if there are none. */
    Optional<Sides<double[]>> leastWeights() {
        Sides<double[]> gains = Sides.of(side -> Vectors.products(plain.get(side), Weights.trust(side, matrix)));
        return Optional.of(gains.map(Vectors::normalised)).filter(own -> Gains.distance(own, plain) >= Gains.SETTLED);
    }
}
