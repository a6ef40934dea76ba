package org.oamp.solver;

import java.util.stream.IntStream;
import org.oamp.denoiser.Posteriors;
import org.oamp.linalg.Block;

/**
 * Whether the estimates have moved further than their gain in accuracy explains.
 *
 * <p>Posterior means under growing information are a martingale: their mean square move equals the fall in their variance.
 * A slow drift along structured noise passes the fit test at every step, but not this one.
 */
final class DriftTest {
    private static final double LARGEST_EXCESS = 0.3;

    /** A move that costs less than this in cos2 is no harm, however sure the first estimate was. */
    private static final double HARMLESS = 0.003;

    private DriftTest() {}

    /** The largest unexplained move of a component, as a share of its first error. */
    static double excess(Posteriors now, Posteriors first) {
        Block move = now.means().minus(first.means());
        return IntStream.range(0, move.width())
                .mapToDouble(c -> {
                    double firstError = first.variances().mean(c);
                    double explained = Math.max(0, firstError - now.variances().mean(c));
                    return (move.meanSquare(c) - explained - HARMLESS) / (firstError + HARMLESS);
                })
                .max()
                .orElseThrow();
    }

    static boolean fails(double excess) {
        return excess > LARGEST_EXCESS;
    }
}
