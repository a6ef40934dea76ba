package org.oamp.solver;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.common.Use;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.Solution.Ending;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.iterate.Iteration;
import org.oamp.solver.iterate.ValidatedSteps;
import org.oamp.solver.iterate.WhiteSteps;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.prior.UnevenSample;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.LeftOut;
import org.oamp.solver.rank.Residual;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.shared.Sharing;
import org.oamp.solver.shared.Whitened;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.solver.whiten.Decision;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Solves a matrix whose whitened noise needs no law but Marchenko and Pastur's: denoise the triplets, then take the steps that help. */
final class WhiteBulk {
    private final Problem problem;
    private final Whitened whitened;
    private final TruncatedSvd svd;
    private final Components components;
    private final Side variables;
    private final int rank;

    /** The components after the steps, if any were taken. */
    private record Stepped(
            Components.Estimated denoised, List<Sides<List<Double>>> accuracies, Status status, Decision decision) {}

    WhiteBulk(Problem problem, Whitened whitened) {
        this.problem = problem;
        this.whitened = whitened;
        svd = whitened.svd();
        variables = problem.matrix().samples().other();
        rank = problem.assumptions().rank().orElse(Math.min(svd.count(), Decomposer.MOST_COMPONENTS));
        components = new Components(problem, whitened, Math.min(svd.triplets().count(), Math.max(rank, svd.count())));
    }

    /** The model fits if the noise passed for white. */
    Solution solve(boolean fits, Progress progress) {
        progress.report("Denoising the singular vectors");
        Stepped stepped = step(components.denoise(components.start()), fits, progress);
        Set<Remark> remarks = EnumSet.noneOf(Remark.class);
        if (svd.isNoiseless()) {
            remarks.add(Remark.NOISELESS);
        } else if (!MixtureFitter.canLearn(svd.gains().get(variables.other()).length)) {
            remarks.add(Remark.TOO_SHORT);
        }
        if (svd.count() > rank) {
            remarks.add(problem.assumptions().rank().isEmpty() ? Remark.CAPPED : Remark.MORE_STAND_OUT);
        }
        if (!whitened.settled()) {
            remarks.add(Remark.UNSETTLED);
        }
        Ending verdict = new Ending(
                stepped.status,
                stepped.accuracies,
                svd.search().engine(),
                fits || svd.isNoiseless() ? Solution.Grounds.PREDICTED : Solution.Grounds.MEASURED,
                remarks,
                Stream.concat(whitened.decisions().stream(), Stream.of(stepped.decision))
                        .toList());
        return new PrincipalAxes(problem, whitened, components, stepped.denoised, rank).solution(verdict);
    }

    private Stepped step(Components.Estimated start, boolean fits, Progress progress) {
        Use use = problem.method().steps();
        int length = svd.gains().get(variables).length;
        if (components.joint() == 0) {
            return new Stepped(
                    start,
                    List.of(),
                    svd.isNoiseless() ? Status.CONVERGED : Status.NO_SIGNAL,
                    Decision.of("steps", false, "There is no signal in noise to work on."));
        }
        boolean promising = promise(start) > ValidatedSteps.SETTLED;
        Status once = !promising && fits
                ? Status.CONVERGED
                : !promising && whitened.isPlain() ? Status.SHRUNKEN_PCA : Status.ONE_STEP;
        Function<Decision, Stepped> none =
                decision -> new Stepped(start, List.of(Iteration.accuracies(start.estimates())), once, decision);
        if (use == Use.NEVER || problem.method().iterations() == 0) {
            return none.apply(Decision.asked("steps", false));
        }
        if (use == Use.AUTO && !promising) {
            return none.apply(Decision.of(
                    "steps",
                    false,
                    "State evolution says that a step would add under %s to the accuracy.",
                    ValidatedSteps.SETTLED));
        }
        if (use == Use.AUTO && !LeftOut.isPossible(length)) {
            return none.apply(Decision.of("steps", false, "There are too few columns to show whether a step helps."));
        }
        int limit = problem.method().iterations();
        ValidatedSteps steps =
                stepsWithout(use == Use.AUTO ? LeftOut.of(variables, length) : LeftOut.none(variables, length), fits);
        Iteration iteration = Iteration.run(start.estimates(), steps, limit, progress);
        Decision decision = use == Use.ALWAYS
                ? Decision.asked("steps", true)
                : steps.gain() > 0
                        ? Decision.of(
                                "steps",
                                true,
                                "With steps, the scores explained %.2g%% more of the columns left out.",
                                100 * steps.gain())
                        : Decision.of(
                                "steps",
                                true,
                                "State evolution promises a gain, and the columns left out do not deny it.");
        boolean trusted = use == Use.ALWAYS || (fits && !steps.wereStopped());
        if (trusted && use == Use.AUTO) {
            // A weak component gains much from the columns left out, or is lost without them, so the steps are taken
            // anew.
            steps = stepsWithout(LeftOut.none(variables, length), fits);
            iteration = Iteration.run(
                    start.estimates(), steps, limit, stage -> progress.report(stage + ", with all columns"));
        }
        if (iteration.steps() == 0 || (!trusted && steps.gain() <= 0)) {
            return none.apply(
                    Decision.of("steps", false, "With steps, the scores explained no more of the columns left out."));
        }
        Components.Estimated last = components.denoise(steps.rejoined());
        List<Sides<List<Double>>> accuracies = new ArrayList<>(iteration.accuracies());
        accuracies.set(iteration.steps(), Iteration.accuracies(last.estimates()));
        return new Stepped(last, accuracies, iteration.status(), decision);
    }

    /**
     * What state evolution expects a step to add to a component's cos2 at most. A side's odds grow with the other side's
     * cos2, so there is something to gain only where a prior has done better than shrinking.
     */
    private double promise(Components.Estimated start) {
        double most = 0;
        for (Side side : Side.values()) {
            if (!whitened.sharing().neighbours().get(side).isNone()) {
                continue;
            }
            double[] gains = svd.gains().get(side);
            Posteriors own = start.estimates().get(side).posteriors();
            Posteriors seen = Posteriors.uncorrelated(
                    own.means().rowsScaled(gains),
                    own.variances().rowsScaled(gains).rowsScaled(gains));
            for (int c = 0; c < components.joint(); c++) {
                Sides<Double> linear = components.strengths().get(c).cos2();
                double other = linear.get(side.other());
                most = Math.max(most, (seen.cos2(c) / linear.get(side) - 1) * other * (1 - other));
            }
        }
        return most;
    }

    private ValidatedSteps stepsWithout(LeftOut leftOut, boolean fits) {
        Triplets triplets = problem.decomposer().without(leftOut, svd, components.joint());
        Residual noise = components.noise().keeping(variables, leftOut.usedShare());
        List<Strength> strengths = IntStream.range(0, triplets.count())
                .mapToObj(c -> svd.strength(c, triplets.values()[c], noise))
                .toList();
        Sides<Sample> start = Sides.of(side -> Components.observed(
                triplets.vectors().get(side), strengths, side, side == variables ? leftOut.usedShare() : 1));

        SmallMatrix thetas = components.perEntry(strengths).times(1 / Math.sqrt(leftOut.usedShare()));
        return new ValidatedSteps(
                new WhiteSteps(
                        svd.operator(), components.channels(), echoes(), svd.inflations(), thetas, noise.variance()),
                Sides.of(side -> seen -> components.jointly(side, new UnevenSample(seen))),
                start,
                leftOut,
                fits);
    }

    /** A sample hears its relatives' estimates come back with its own, and they are much alike. */
    private Sides<double[]> echoes() {
        return Sides.of(side -> {
            double[] levels = components.channels().get(side).levels();
            return new Block(levels.length, levels)
                    .rowsScaled((side == variables ? Sharing.NONE : whitened.sharing()).familySizes(levels.length))
                    .vector(0);
        });
    }
}
