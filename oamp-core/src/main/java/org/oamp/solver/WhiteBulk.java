package org.oamp.solver;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.common.Use;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.Components.Estimated;
import org.oamp.solver.Solution.Ending;
import org.oamp.solver.Solution.Grounds;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.iterate.Iteration;
import org.oamp.solver.iterate.Observations;
import org.oamp.solver.iterate.ValidatedSteps;
import org.oamp.solver.iterate.WhiteSteps;
import org.oamp.solver.law.Sketch;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.referee.Referee;
import org.oamp.solver.referee.Ruling;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Takes the whitened noise for Marchenko and Pastur's: denoises the triplets, and keeps the prior and the steps that the referee allows. */
final class WhiteBulk implements BulkSolver {
    private final Problem problem;
    private final Whitened whitened;
    private final boolean isWhite;
    private final TruncatedSvd svd;
    private final Components components;
    private final Side samples;
    private final int rank;
    private final List<Decision> decisions;

    /** The model fits if the noise passed for white. */
    WhiteBulk(Problem problem, Whitened whitened, boolean isWhite) {
        this.problem = problem;
        this.whitened = whitened;
        this.isWhite = isWhite;
        svd = whitened.svd();
        samples = problem.matrix().samples();
        rank = problem.assumptions().rank().orElse(Math.min(svd.count(), Decomposer.MOST_COMPONENTS));
        components = new Components(problem, svd, Math.max(rank, svd.count()));
        decisions = new ArrayList<>(whitened.learned().decisions());
    }

    @Override
    public Solved denoise(Progress progress) {
        progress.report("Denoising the singular vectors");
        Observations start = components.start();
        if (components.joint() == 0) {
            decisions.add(Decision.of("steps", false, "There is no signal in noise to work on."));
            return denoised(
                    components.denoise(start, Set.of()),
                    List.of(),
                    svd.isNoiseless() ? Status.CONVERGED : Status.NO_SIGNAL,
                    0);
        }
        ValidatedSteps steps = steps(start);
        boolean keepsPrior = steps.keepsPrior();
        decisions.add(Decision.of(
                "prior",
                keepsPrior,
                keepsPrior
                        ? "The columns that were held out do not speak against the learned prior of the scores."
                        : "Under a learned prior, the scores explained less of the columns that were held out."));
        Estimated first = components.denoise(start, keepsPrior ? Set.of(Side.values()) : Set.of(samples.other()));
        boolean isPromising = components.promise(first) > ValidatedSteps.SETTLED;
        Optional<Decision> refusal = refusal(isPromising);
        Iteration iteration = Iteration.run(
                first.estimates(), steps, refusal.isEmpty() ? problem.method().iterations() : 0, progress);
        decisions.add(refusal.orElse(decision(iteration)));
        double gain = steps.gain(rank) * components.jointShare(rank);
        if (iteration.steps() == 0) {
            Estimated once = keepsPrior ? first : components.denoise(start, Set.of());
            Status status = !keepsPrior && whitened.learned().isPlain()
                    ? Status.SHRUNKEN_PCA
                    : isWhite && !isPromising ? Status.CONVERGED : Status.ONE_STEP;
            return denoised(once, List.of(Iteration.accuracies(once.estimates())), status, gain);
        }
        Estimated last =
                components.denoise(steps.observations(), keepsPrior ? Set.of(Side.values()) : Set.of(samples.other()));
        List<Sides<List<Double>>> accuracies =
                new ArrayList<>(iteration.accuracies().subList(0, iteration.steps()));
        accuracies.add(Iteration.accuracies(last.estimates()));
        return denoised(last, accuracies, iteration.status(), gain);
    }

    private Optional<Decision> refusal(boolean isPromising) {
        Use use = problem.method().steps();
        if (use == Use.NEVER || problem.method().iterations() == 0) {
            return Optional.of(Decision.asked("steps", false));
        }
        boolean isNarrow = svd.gains().get(samples.other()).length < Referee.RUNS;
        String reason = isPromising
                ? "There are too few columns to show whether a step helps."
                : "State evolution says that a step would add under %s to the accuracy.";
        return Optional.of(Decision.of("steps", false, reason, ValidatedSteps.SETTLED))
                .filter(any -> use == Use.AUTO && (isNarrow || !isPromising));
    }

    private Decision decision(Iteration iteration) {
        return problem.method().steps() == Use.ALWAYS
                ? Decision.asked("steps", true)
                : Decision.of(
                        "steps",
                        iteration.steps() > 0,
                        iteration.steps() > 0
                                ? "State evolution promises a gain, and the columns that were held out do not deny it."
                                : "With steps, the scores explained no more of the columns that were held out.");
    }

    private ValidatedSteps steps(Observations start) {
        Side variables = samples.other();
        int joint = components.joint();
        Sides<RowChannel> channels = components.channels();
        // A sample's relatives send back its own estimate too, since theirs are much like it.
        Sides<double[]> onsager = Sides.of(side -> {
            double[] levels = channels.get(side).levels();
            return side == samples
                    ? Vectors.products(levels, svd.model().sharing().familySizes(levels.length))
                    : levels;
        });
        Sides<Block> rest = svd.triplets().vectors().map(all -> all.slice(joint, svd.count()));
        WhiteSteps steps = new WhiteSteps(
                svd.operator(),
                rest,
                channels,
                onsager,
                svd.inflations(),
                components.perEntry(joint),
                svd.noise().variance());
        Referee referee = Referee.of(variables, problem.matrix(), svd.model().sharing());
        Sides<Block> linear = svd.counting(joint).fit().factors().ledBy(samples);
        double[] gains = svd.gains().get(variables);
        ValidatedSteps.Judge judge = new ValidatedSteps.Judge(
                referee,
                ProductAxes.of(linear.u(), linear.v()).left(),
                gains,
                Sides.of(side -> side == samples
                        ? onsager.get(side)
                        : Vectors.quotients(onsager.get(side), Vectors.squares(gains))),
                svd.noise().variance(),
                isWhite);
        return new ValidatedSteps(
                steps,
                components::inStep,
                start.samples(),
                judge,
                problem.method().steps() == Use.ALWAYS);
    }

    /** The gain is that of the prior and the steps, to which the noise model's is added. */
    private Solved denoised(Estimated estimated, List<Sides<List<Double>>> accuracies, Status status, double gain) {
        Set<Remark> remarks = EnumSet.noneOf(Remark.class);
        Map.of(
                        Remark.MODEL_UNUSED,
                        problem.isGiven(),
                        Remark.NOISELESS,
                        svd.isNoiseless(),
                        Remark.TOO_SHORT,
                        !svd.isNoiseless()
                                && !MixtureFitter.canLearn(svd.gains().get(samples).length),
                        problem.assumptions().rank().isEmpty() ? Remark.CAPPED : Remark.MORE_STAND_OUT,
                        svd.count() > rank,
                        Remark.UNSETTLED,
                        !whitened.learned().isSettled())
                .forEach((remark, holds) -> remarks.addAll(holds ? Set.of(remark) : Set.of()));
        Grounds grounds = isWhite || svd.isNoiseless() ? Grounds.PREDICTED : Grounds.MEASURED;
        Decomposer decomposer = problem.decomposer();
        Triplets pca = whitened.plain(decomposer, Solution.shown(rank));
        return new Solved(
                estimated.estimates(),
                estimated.thetas(),
                components.credits(),
                svd.count(),
                rank,
                svd.model().withOffsets(estimated.offsets()),
                svd.noise(),
                pca,
                OptionalDouble.of(gain
                        + whitened.learned()
                                .ruling()
                                .map(ruling -> ruling.gain(rank, Ruling.CLEAR))
                                .orElse(0.0)),
                Optional.empty(),
                sketch(pca.first(svd.count())),
                new Ending(status, accuracies, svd.space().engine(), grounds, remarks, decisions));
    }

    /** The spectrum is the prepared matrix's own, which is the one that the user knows. */
    private Optional<Sketch> sketch(Triplets signals) {
        NoiseProfile rest = whitened.pca().whole().without(signals, 0, signals.count());
        if (svd.isNoiseless() || !(rest.variance() > 0)) {
            return Optional.empty();
        }
        double detectable =
                Strength.of(Math.sqrt(rest.whiteEdge() * rest.margin()), rest).theta();
        return Optional.of(Sketch.of(
                whitened.pca().space().spectrum(),
                signals.values(),
                rank,
                rest.variance() * rest.freedom().v(),
                detectable));
    }
}
