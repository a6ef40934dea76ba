package org.oamp.solver.iterate;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.iterate.DenoisingStage.Belief;
import org.oamp.solver.iterate.Iteration.Move;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Message;
import org.oamp.solver.start.SpectralStart;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The paper's steps under any law: the two stages in turn from the spectral start (Section 5.1), until they settle or a guard stops them. */
public final class FilteredSteps implements Supplier<Move> {
    private static final Logger LOG = LoggerFactory.getLogger(FilteredSteps.class);

    /** The root mean square distance still to go that counts as none. It is worth about its square in cos2. */
    private static final double SETTLED = 0.02;

    /** Changes that do not shrink are taken to shrink by this factor. */
    private static final double SLOWEST_RATE = 0.9;

    /** Damping tames an iteration that wanders, and would only slow one whose changes shrink faster than this. */
    private static final double BRISK_RATE = 0.6;

    private static final double DAMPING = 0.8;
    private static final double LOOSEST_FILTER = 0.05;
    private static final double TIGHTEST_FILTER = 0.015;

    private final LinearStage linear;
    private final Sides<DenoisingStage> denoising;
    private final Drift drift;
    private final List<Double> topSigns;
    private final Sides<Estimate> first;
    private Sides<Message> sent;
    private Sides<Message> replies;
    private Sides<Estimate> current;
    private double change = 1;
    private int taken;

    /** Denoises the start, which is step 0. */
    public FilteredSteps(LinearStage linear, Sides<DenoisingStage> denoising, Drift drift, SpectralStart start) {
        this.linear = linear;
        this.denoising = denoising;
        this.drift = drift;
        topSigns = start.topSigns();
        sent = start.messages();
        Sides<Belief> beliefs = denoising.with(sent, DenoisingStage::run);
        replies = beliefs.map(Belief::reply);
        current = beliefs.map(Belief::estimate);
        first = current;
    }

    public Sides<Estimate> start() {
        return first;
    }

    @Override
    public Move get() {
        LinearStage.Pass filtered =
                linear.run(replies, sent, topSigns, Math.max(TIGHTEST_FILTER, Math.min(LOOSEST_FILTER, change)));
        if (filtered.fit().fails()) {
            LOG.debug("The model does not fit: {}", filtered.fit());
            return Move.refused(Status.STOPPED_EARLY);
        }
        sent = filtered.messages();
        Sides<Belief> beliefs = denoising.with(sent, DenoisingStage::run);
        Sides<Estimate> next = beliefs.map(Belief::estimate);
        double earlierChange = change;
        change = Collections.max(next.with(current, FilteredSteps::distance).both());
        double rate = taken == 0 ? SLOWEST_RATE : Math.min(SLOWEST_RATE, change / earlierChange);
        double excess = Collections.max(next.with(first, drift::excess).both());
        LOG.debug("Change {}, drift {}, {}", change, excess, filtered.fit());
        if (drift.fails(excess)) {
            return Move.refused(Status.STOPPED_EARLY);
        }
        taken++;
        current = next;
        double share = rate < BRISK_RATE || taken == 1 ? 1 : DAMPING;
        replies = beliefs.with(replies, (belief, earlier) -> belief.reply().dampedFrom(earlier, share));
        return Move.to(next, change * Math.max(1, rate / (1 - rate)) < SETTLED);
    }

    private static double distance(Estimate one, Estimate other) {
        Block difference = one.means().minus(other.means());
        return Math.sqrt(Vectors.max(difference.width(), difference::meanSquare));
    }
}
