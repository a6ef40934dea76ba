package org.oamp.theory;

import java.util.function.ToDoubleFunction;

/**
 * The best linear stage (Section 3.2), in a form with no poles and no cancellation.
 *
 * <p>It takes each denoiser's message h, which is 1 + rho times the DMMSE estimate, and gives w times the signal plus
 * noise of variance w (1 - w). The weights apply to coordinates on one singular triplet.
 */
public final class OptimalFilter {
    private final Sides<Double> gains;
    private final double nullPrecision;

    /** The average of the paper's P (for u) and Q (for v). */
    private final Sides<Double> kept;

    /** 1 - w. */
    private final Sides<Double> errors;

    /** Averages over the bulk of a law. */
    interface Bulk {
        double average(ToDoubleFunction<SignalPrecision> function);
    }

    /** The filter for denoisers that gained these precisions, the paper's rho. */
    OptimalFilter(Ensemble ensemble, Bulk bulk, Sides<Double> gains) {
        this.gains = gains;
        nullPrecision = ensemble.nullPrecision();
        // P equals 1 - rho times the variance, but that subtraction loses every digit once a denoiser is nearly sure.
        kept = Sides.of(side -> ensemble.bulkShare(side) * bulk.average(k -> kept(side, marginal(side, k)))
                + (1 - ensemble.bulkShare(side)) * kept(side, nullPrecision));
        errors = Sides.of(side -> (ensemble.bulkShare(side) * bulk.average(k -> variance(side, marginal(side, k)))
                        + (1 - ensemble.bulkShare(side)) * variance(side, nullPrecision))
                / kept.get(side));
    }

    /** The squared cosines w of the filter's output. */
    public Sides<Double> overlaps() {
        return errors.map(error -> 1 - error);
    }

    /** The weight of a side's own message. It averages to zero. */
    public double own(Side side, SignalPrecision precision) {
        return own(side, marginal(side, precision));
    }

    /** The weight of a side's own message in the null space. */
    public double ownInNullSpace(Side side) {
        return own(side, nullPrecision);
    }

    /** The weight of the other side's message. */
    public double cross(Side side, SignalPrecision precision) {
        double determinant = (precision.ofU(gains.v()) + gains.u()) * (precision.vv() + gains.v());
        return -precision.uv() / (determinant * kept.get(side));
    }

    private double own(Side side, double precision) {
        return variance(side, precision) - errors.get(side) * kept(side, precision);
    }

    private double marginal(Side side, SignalPrecision precision) {
        return side == Side.U ? precision.ofU(gains.v()) : precision.ofV(gains.u());
    }

    private double variance(Side side, double precision) {
        return 1 / (precision + gains.get(side));
    }

    private double kept(Side side, double precision) {
        return 1 / (1 + gains.get(side) / precision);
    }
}
