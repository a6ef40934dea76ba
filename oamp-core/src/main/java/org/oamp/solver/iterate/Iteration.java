package org.oamp.solver.iterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.NumericalBreakdownException;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The loop of message passing, and how it went.
 *
 * @param accuracies each component's predicted cos2 at every accepted step, from step 0 on
 */
public record Iteration(Sides<Estimate> last, List<Sides<List<Double>>> accuracies, Status status) {
    /** A change in a cos2 that is neither worth a step nor any harm. */
    public static final double HARMLESS = 0.002;

    private static final Logger LOG = LoggerFactory.getLogger(Iteration.class);

    /** Takes steps from the denoised start, until one ends it or the limit does. */
    public static Iteration run(Sides<Estimate> start, Supplier<Move> steps, int limit, Progress progress) {
        Sides<Estimate> last = start;
        List<Sides<List<Double>>> accuracies = new ArrayList<>(List.of(accuracies(start)));
        Optional<Status> ending = Optional.empty();
        for (int step = 1; step <= limit && ending.isEmpty(); step++) {
            progress.report("Step " + step);
            try {
                Move move = steps.get();
                move.estimates().map(Iteration::accuracies).ifPresent(accuracies::add);
                last = move.estimates().orElse(last);
                ending = move.ending();
            } catch (NumericalBreakdownException e) {
                LOG.debug("Step {} broke down", step, e);
                ending = Optional.of(Status.DIVERGED);
            }
        }
        return new Iteration(last, accuracies, ending.orElse(Status.LIMIT_REACHED));
    }

    /** Whether a step has gained too little for another to be worth taking. */
    static boolean isSettled(Sides<Estimate> before, Sides<Estimate> after) {
        List<Double> now = Vectors.joined(accuracies(after).both());
        List<Double> then = Vectors.joined(accuracies(before).both());
        return Vectors.total(now.size(), c -> now.get(c) - then.get(c)) / now.size() < HARMLESS;
    }

    public int steps() {
        return accuracies.size() - 1;
    }

    public static Sides<List<Double>> accuracies(Sides<Estimate> estimates) {
        Sides<Posteriors> posteriors = estimates.map(Estimate::posteriors);
        if (!posteriors.both().stream()
                .allMatch(side -> side.means().isFinite() && side.variances().isFinite())) {
            throw new NumericalBreakdownException("an estimate is not finite");
        }
        return posteriors.map(side -> Vectors.each(side.means().width(), side::cos2));
    }

    /**
     * What one step brought.
     *
     * @param estimates empty if they are not to be trusted
     * @param ending empty if another step should follow
     */
    public record Move(Optional<Sides<Estimate>> estimates, Optional<Status> ending) {
        static Move refused(Status status) {
            return new Move(Optional.empty(), Optional.of(status));
        }

        static Move to(Sides<Estimate> estimates, boolean settled) {
            return new Move(Optional.of(estimates), settled ? Optional.of(Status.CONVERGED) : Optional.empty());
        }
    }
}
