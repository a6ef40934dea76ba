package org.oamp.theory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The accuracy of optimal OAMP, step by step, in the limit of a large matrix (Proposition 2). */
public final class StateEvolution {
    private static final double SETTLED = 1e-9;
    private static final int MOST_STEPS = 2_000;

    /** A squared cosine below this is rounding in the averages, not signal. */
    private static final double LEAST_OVERLAP = 1e-12;

    private final Ensemble ensemble;
    private final Map<Double, SignalPrecision> precisions = new HashMap<>();

    /**
     * The accuracy at one step.
     *
     * @param overlap the squared cosine of each iterate with its signal: the paper's w
     * @param mmse the mean squared error of each posterior mean
     */
    public record State(Sides<Double> overlap, Sides<Double> mmse) {
        /** The precision that each denoiser gains: the paper's rho. */
        public Sides<Double> gains() {
            return mmse.with(overlap, ScalarChannel::gain);
        }

        /** The squared cosine of each posterior mean with its signal. */
        public Sides<Double> cos2() {
            return mmse.map(error -> 1 - error);
        }
    }

    /** Where the recursion ended, and whether it had settled there. */
    public record FixedPoint(State state, boolean converged) {}

    public StateEvolution(Ensemble ensemble) {
        this.ensemble = ensemble;
    }

    /** The state of the best combination of all outliers. */
    public State spectralStart() {
        return startAt(Outlier.totalMasses(ensemble.outliers()));
    }

    /** The state of iterates with these squared cosines. */
    public State startAt(Sides<Double> overlap) {
        Sides<Double> clipped = overlap.map(StateEvolution::clip);
        return new State(clipped, ensemble.channels().with(clipped, ScalarChannel::mmse));
    }

    /** A computed squared cosine, brought into [0, 1). */
    public static double clip(double overlap) {
        return overlap < LEAST_OVERLAP ? 0 : Math.min(overlap, Math.nextDown(1.0));
    }

    /** The step that starts from this state. */
    public OptimalStep step(State state) {
        OptimalFilter filter = new OptimalFilter(
                ensemble,
                function -> ensemble.law()
                        .average(x -> function.applyAsDouble(precisions.computeIfAbsent(x, ensemble::precision))),
                state.gains());
        return new OptimalStep(ensemble, state, filter, startAt(filter.overlaps()));
    }

    /** The first {@code count} steps from this state. */
    public List<OptimalStep> steps(State start, int count) {
        return Stream.iterate(step(start), last -> step(last.after()))
                .limit(count)
                .toList();
    }

    public State next(State state) {
        return step(state).after();
    }

    /** The start, then the state after each step. */
    public List<State> evolve(State start, int steps) {
        return Stream.iterate(start, this::next).limit(steps + 1L).toList();
    }

    public FixedPoint fixedPoint(State start) {
        State state = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            State next = next(state);
            Sides<Double> change = next.overlap.with(state.overlap, (now, before) -> Math.abs(now - before));
            state = next;
            if (Math.max(change.u(), change.v()) < SETTLED) {
                return new FixedPoint(state, true);
            }
        }
        return new FixedPoint(state, false);
    }
}
