package org.oamp.solver;

import java.util.stream.IntStream;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.denoiser.Posteriors;
import org.oamp.linalg.Block;
import org.oamp.solver.DenoisingStage.Belief;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Alternates the two stages from the spectral start, until they settle or a guard stops them. */
final class Iteration {
    private static final Logger LOG = LoggerFactory.getLogger(Iteration.class);

    /** The root mean square change of the estimates that counts as none. It moves cos2 by far less. */
    private static final double SETTLED = 4e-3;

    private static final double DAMPING = 0.8;
    private static final double LOOSEST_FILTER = 0.05;
    private static final double TIGHTEST_FILTER = 0.005;

    private final LinearStage linear;
    private final Sides<DenoisingStage> denoising;
    private final Progress progress;

    /** @param steps the number of linear steps behind the estimates */
    record Outcome(Sides<Posteriors> posteriors, int steps, Status status) {}

    Iteration(LinearStage linear, Sides<DenoisingStage> denoising, Progress progress) {
        this.linear = linear;
        this.denoising = denoising;
        this.progress = progress;
    }

    Outcome run(Sides<Message> start, int limit) {
        Sides<Belief> beliefs = denoising.with(start, DenoisingStage::run);
        Sides<Posteriors> first = beliefs.map(Belief::posteriors);
        Sides<Posteriors> current = first;
        Sides<Message> sent = start;
        Sides<Message> replies = beliefs.map(Belief::reply);
        double change = 1;
        for (int step = 1; step <= limit; step++) {
            progress.report("Step " + step);
            try {
                LinearStage.Step filtered =
                        linear.run(replies, sent, Math.max(TIGHTEST_FILTER, Math.min(LOOSEST_FILTER, change)));
                sent = filtered.messages();
                beliefs = denoising.with(sent, DenoisingStage::run);
                Sides<Posteriors> next = beliefs.map(Belief::posteriors);
                change = largest(next.with(current, Iteration::distance));
                double drift = largest(next.with(first, DriftTest::excess));
                LOG.debug(
                        "Step {}: cos2 {} and {}, change {}, drift {}, {}",
                        step,
                        next.u().cos2(0),
                        next.v().cos2(0),
                        change,
                        drift,
                        filtered.fit());
                if (!Double.isFinite(change + drift)) {
                    return new Outcome(current, step - 1, Status.DIVERGED);
                }
                if (filtered.fit().fails() || DriftTest.fails(drift)) {
                    return new Outcome(current, step - 1, Status.STOPPED_EARLY);
                }
                current = next;
            } catch (ArithmeticException e) {
                LOG.debug("Step {} broke down", step, e);
                return new Outcome(current, step - 1, Status.DIVERGED);
            }
            if (change < SETTLED) {
                return new Outcome(current, step, Status.CONVERGED);
            }
            replies = beliefs.with(replies, (belief, earlier) -> belief.reply().dampedFrom(earlier, DAMPING));
        }
        return new Outcome(current, limit, Status.LIMIT_REACHED);
    }

    private static double distance(Posteriors one, Posteriors other) {
        Block difference = one.means().minus(other.means());
        return Math.sqrt(IntStream.range(0, difference.width())
                .mapToDouble(difference::meanSquare)
                .max()
                .orElseThrow());
    }

    private static double largest(Sides<Double> values) {
        return Math.max(values.u(), values.v());
    }
}
