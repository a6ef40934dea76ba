package org.oamp.solver.iterate;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.oamp.common.Status;
import org.oamp.solver.iterate.DenoisingStage.Belief;
import org.oamp.solver.iterate.Iteration.Move;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Message;
import org.oamp.solver.start.SpectralStart;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The paper's steps under any law: the two stages in turn from the spectral start (Section 5.1), until they settle or drift. */
public final class FilteredSteps implements Supplier<Move> {
    private static final Logger LOG = LoggerFactory.getLogger(FilteredSteps.class);

    /** The share of a new reply that is taken. Without it, the steps wander near the threshold. */
    private static final double DAMPING = 0.8;

    /** The error that a filter may leave, as a share of the messages' noise. It costs its square in accuracy. */
    private static final double FILTER_TOLERANCE = 0.03;

    private final LinearStage linear;
    private final Sides<DenoisingStage> denoising;
    private final Drift drift;
    private final List<Double> topSigns;
    private final Sides<Estimate> first;
    private Sides<Message> sent;
    private Sides<Message> replies;
    private Sides<Estimate> current;
    private double share = 1;

    /** Denoises the start, which is step 0. */
    public FilteredSteps(LinearStage linear, Sides<DenoisingStage> denoising, Drift drift, SpectralStart start) {
        this.linear = linear;
        this.denoising = denoising;
        this.drift = drift;
        topSigns = start.topSigns();
        sent = start.messages();
        Sides<Belief> beliefs = denoising.withAtOnce(sent, DenoisingStage::run);
        replies = beliefs.map(Belief::reply);
        current = beliefs.map(Belief::estimate);
        first = current;
    }

    public Sides<Estimate> start() {
        return first;
    }

    @Override
    public Move get() {
        sent = linear.run(replies, sent, topSigns, FILTER_TOLERANCE);
        Sides<Belief> beliefs = denoising.withAtOnce(sent, DenoisingStage::run);
        Sides<Estimate> next = beliefs.map(Belief::estimate);
        double excess = Collections.max(next.with(first, drift::excess).both());
        LOG.debug("Drift {}", excess);
        if (drift.fails(excess)) {
            return Move.refused(Status.STOPPED_EARLY);
        }
        boolean isSettled = Iteration.isSettled(current, next);
        current = next;
        replies = beliefs.with(replies, (belief, earlier) -> belief.reply().dampedFrom(earlier, share));
        share = DAMPING;
        return Move.to(next, isSettled);
    }
}
