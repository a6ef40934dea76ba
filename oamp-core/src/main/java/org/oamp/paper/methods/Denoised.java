package org.oamp.paper.methods;

import org.oamp.api.Posterior;
import org.oamp.theory.ScalarChannel;

/** The posterior means of one signal's entries, and their average derivative in the iterate. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Denoised(double[] means, double slope) {
    static Denoised of(ScalarChannel channel, double[] iterate, double overlap, double[] hints) {
        double[] means = new double[iterate.length];
        double variance = 0;
        for (int i = 0; i < means.length; i++) {
            Posterior posterior = channel.posterior(iterate[i], overlap, hints[i]);
            means[i] = posterior.mean();
            variance += posterior.variance() / means.length;
        }
        // Tweedie's formula.
        return new Denoised(means, variance * ScalarChannel.field(overlap));
    }
}
