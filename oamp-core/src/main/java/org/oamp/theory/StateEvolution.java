package org.oamp.theory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.oamp.distribution.SignalPrior;
import org.oamp.distribution.SpectralLaw;

/** The accuracy of optimal OAMP, step by step, in the limit of a large matrix. */
public final class StateEvolution {
    private static final double SETTLED = 1e-9;
    private static final int MOST_STEPS = 2_000;

    /** Below this the mmse underflows, and the next step no longer depends on it. */
    private static final double LEAST_MMSE = 1e-100;

    /** A squared cosine below this is rounding in the averages, not signal. */
    private static final double LEAST_OVERLAP = 1e-12;

    private final SpectralMeasures measures;
    private final Sides<SignalPrior> priors;
    private final boolean transposed;
    private final Map<Double, SignalPrecision> precisions = new HashMap<>();

    /**
     * The accuracy at one step.
     *
     * @param overlap the squared cosine of each iterate with its signal: the paper's w
     * @param mmse the mean squared error of each posterior mean
     */
    public record State(Sides<Double> overlap, Sides<Double> mmse) {}

    /** Where the recursion ended, and whether it had settled there. */
    public record FixedPoint(State state, boolean converged) {}

    /** For a ratio of rows to columns on either side of one. */
    public StateEvolution(SpectralLaw law, double aspectRatio, double theta, Sides<SignalPrior> priors) {
        transposed = aspectRatio > 1;
        measures = new SpectralMeasures(law, transposed ? 1 / aspectRatio : aspectRatio, theta);
        this.priors = priors;
    }

    /** The outliers from the largest down, with u for the rows. */
    public List<Outlier> outliers() {
        return measures.outliers().stream()
                .map(outlier -> outlier.swappedIf(transposed))
                .toList();
    }

    /** The share of each signal that lies in the null space, which only the longer side has. */
    public Sides<Double> nullMass() {
        return new Sides<>(0.0, measures.nullMassV()).swappedIf(transposed);
    }

    /** The state of the best combination of all outliers. */
    public State spectralStart() {
        List<Outlier> outliers = outliers();
        return startAt(new Sides<>(
                outliers.stream().mapToDouble(Outlier::massU).sum(),
                outliers.stream().mapToDouble(Outlier::massV).sum()));
    }

    /** The state of iterates with these squared cosines. */
    public State startAt(Sides<Double> overlap) {
        Sides<Double> clipped = overlap.map(w -> w < LEAST_OVERLAP ? 0 : Math.min(w, Math.nextDown(1.0)));
        return new State(clipped, priors.with(clipped, (prior, w) -> prior.mmse((1 - w) / w)));
    }

    public State next(State state) {
        Sides<Double> gained =
                state.mmse.with(state.overlap, (mmse, w) -> Math.max(0, 1 / Math.max(mmse, LEAST_MMSE) - 1 / (1 - w)));
        return startAt(filter(gained.swappedIf(transposed)).swappedIf(transposed));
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

    /** The squared cosines after the linear stage, from the precisions (the paper's rho) that the denoisers gained. */
    private Sides<Double> filter(Sides<Double> gained) {
        double onU = gained.u();
        double onV = gained.v();
        return new Sides<>(overlap(k -> k.ofU(onV), onU, 1), overlap(k -> k.ofV(onU), onV, measures.aspectRatio()));
    }

    /**
     * With E the average posterior variance, 1 - w = E / (1 - gained E). The denominator is averaged as it stands, because
     * the subtraction would lose every digit once the denoiser is nearly sure.
     */
    private double overlap(ToDoubleFunction<SignalPrecision> marginal, double gained, double bulkShare) {
        DoubleUnaryOperator bulk = x -> marginal.applyAsDouble(precisions.computeIfAbsent(x, measures::precision));
        double nullSpace = measures.nullPrecision();
        double variance = bulkShare * measures.law().average(x -> 1 / (bulk.applyAsDouble(x) + gained))
                + (1 - bulkShare) / (nullSpace + gained);
        double rest = bulkShare * measures.law().average(x -> 1 / (1 + gained / bulk.applyAsDouble(x)))
                + (1 - bulkShare) / (1 + gained / nullSpace);
        return 1 - variance / rest;
    }
}
