package org.oamp.theory;

import org.oamp.theory.StateEvolution.State;

/**
 * One step of optimal OAMP as Section 3.2 prints it: every constant comes from state evolution, and none from the data.
 *
 * @param before the state of the iterates that the step takes
 * @param after the state of those that it gives
 */
public record OptimalStep(Ensemble ensemble, State before, OptimalFilter filter, State after) {
    /** The DMMSE denoiser: the posterior mean less its average slope, rescaled. */
    public double denoise(Side side, double iterate, double hinted) {
        double w = before.overlap().get(side);
        double mmse = before.mmse().get(side);
        double mean =
                ensemble.channels().get(side).posterior(iterate, w, hinted).mean();
        return (mean - mmse * ScalarChannel.field(w) * iterate) / (1 - mmse * w / (1 - w));
    }

    /** The paper's F* and its cross term for u, or G* and its cross term for v, over sqrt(w). */
    public Response response(Side side) {
        double w = after.overlap().get(side);
        double scale = w > 0 ? 1 / Math.sqrt(w) : 0;
        Response toMessages = new Response(
                x -> x > 0 ? filter.own(side, ensemble.precision(x)) : filter.ownInNullSpace(side),
                x -> filter.cross(side, ensemble.precision(x)) / Math.sqrt(x));
        Sides<Double> gains = before.gains();
        return toMessages.scaled(scale * (1 + gains.get(side)), scale * (1 + gains.get(side.other())));
    }

    /** The posterior mean given the new iterate. */
    public double estimate(Side side, double iterate, double hinted) {
        return ensemble.channels()
                .get(side)
                .posterior(iterate, after.overlap().get(side), hinted)
                .mean();
    }
}
