package org.oamp.paper.methods;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.oamp.common.Algorithm;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.OptimalStep;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;
import org.oamp.theory.StateEvolution.State;

/**
 * Optimal OAMP (Sections 3.2 and 5.1), in either of two forms that have one state evolution: by the users' solver, through
 * {@link SolverSteps}, or as the paper prints it. The printed form stays apart because it takes every constant from state
 * evolution and none from the matrix, and so drifts at finite sizes.
 */
public final class OptimalOamp implements Recursion {
    /** A signal has a root mean square of one, so an estimate with this one has lost it. */
    private static final double RUNAWAY = 10;

    private final Algorithm algorithm;
    private final Origin origin;
    private final State first;
    private final List<OptimalStep> steps;

    /** Under two Gaussian priors the denoisers gain nothing, and the best single outlier is already the answer. */
    private final boolean staysAtStart;

    public OptimalOamp(Ensemble ensemble, Origin origin, int iterations, Algorithm algorithm) {
        this.algorithm = algorithm;
        this.origin = origin;
        StateEvolution evolution = new StateEvolution(ensemble);
        first = evolution.startAt(origin.overlaps());
        steps = evolution.steps(first, iterations - 1);
        staysAtStart = origin.isSpectral() && SpectralEstimates.signsAreHidden(ensemble);
    }

    @Override
    public void run(Observed observed, Sides<double[]> start, Consumer<Sides<double[]>> report) {
        if (staysAtStart) {
            Collections.nCopies(steps.size() + 1, start).forEach(report);
        } else if (algorithm == Algorithm.PRINTED) {
            runAsPrinted(observed, start, report);
        } else {
            new SolverSteps(observed).run(origin, start, steps.size(), report);
        }
    }

    @Override
    public List<Sides<Double>> predictions() {
        return Stream.concat(Stream.of(first), steps.stream().map(step -> staysAtStart ? first : step.after()))
                .map(State::cos2)
                .toList();
    }

    private void runAsPrinted(Observed observed, Sides<double[]> start, Consumer<Sides<double[]>> report) {
        Sides<double[]> iterates = start;
        report.accept(observed.denoise(iterates, first.overlap()).map(Denoised::means));
        for (OptimalStep step : steps) {
            iterates = observed.matrix().apply(Sides.of(step::response), inputs(step, iterates, observed.hints()));
            Sides<double[]> means =
                    observed.denoise(iterates, step.after().overlap()).map(Denoised::means);
            if (!means.both().stream().allMatch(side -> Vectors.rootMeanSquare(side) < RUNAWAY)) {
                return;
            }
            report.accept(means);
        }
    }

    private static Sides<double[]> inputs(OptimalStep step, Sides<double[]> iterates, Sides<double[]> hints) {
        return Sides.of(side -> Vectors.of(
                iterates.get(side).length, i -> step.denoise(side, iterates.get(side)[i], hints.get(side)[i])));
    }
}
