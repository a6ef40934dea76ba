package org.oamp.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.common.Use;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.Components.Estimated;
import org.oamp.solver.Solution.Ending;
import org.oamp.solver.Solution.Grounds;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.iterate.Iteration;
import org.oamp.solver.iterate.ValidatedSteps;
import org.oamp.solver.iterate.WhiteSteps;
import org.oamp.solver.iterate.WhiteSteps.Observations;
import org.oamp.solver.law.Sketch;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.referee.Referee;
import org.oamp.solver.referee.Ruling;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Chance;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Takes the whitened noise for Marchenko and Pastur's: denoises the triplets, and keeps the prior and the steps that the referee allows. */
final class WhiteBulk implements BulkSolver {
    private final Problem problem;
    private final Whitened whitened;
    private final boolean isWhite;
    private final TruncatedSvd svd;
    private final Triplets pca;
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
        // Its search needs room that the estimates will take.
        pca = whitened.plain(problem.decomposer(), Solution.shown(rank));
        components = new Components(problem, svd, Math.max(rank, svd.count()));
        decisions = new ArrayList<>(whitened.learned().decisions());
    }

    @Override
    public Solved denoise(Progress progress) {
        progress.report("Denoising the singular vectors");
        Observations start = components.start();
        if (components.joint() == 0) {
            decisions.add(new Decision("steps", false, "There is no signal in noise to work on."));
            Status status = svd.isNoiseless() ? Status.CONVERGED : Status.NO_SIGNAL;
            return denoised(components.denoise(start, Set.of()), List.of(), status, 0);
        }
        Set<Side> open = components.sidesThatCanGain();
        Estimated tried = components.denoise(start, open);
        Mixture prior = (Mixture) tried.estimates().get(samples).priors().get(0);
        boolean isIdle = prior.clusters().size() == 1 && components.promise(tried) <= Iteration.HARMLESS;
        if (isIdle && problem.method().steps() != Use.ALWAYS) {
            decisions.add(new Decision(
                    "prior", false, "The scores are nearly exact, or have no shape that a prior could use."));
            decisions.add(refusal(false).orElseThrow());
            Status status = isWhite ? Status.CONVERGED : Status.ONE_STEP;
            return denoised(tried, List.of(Iteration.accuracies(tried.estimates())), status, 0);
        }
        ValidatedSteps steps = steps(start);
        boolean keepsPrior = steps.keepsPrior();
        String reason = keepsPrior
                ? "The columns that were held out do not speak against the learned prior of the scores."
                : "Under a learned prior, the scores explained less of the columns that were held out.";
        decisions.add(new Decision("prior", keepsPrior, reason));
        Set<Side> learning =
                open.stream().filter(side -> keepsPrior || side != samples).collect(Collectors.toSet());
        Estimated first = keepsPrior ? tried : components.denoise(start, learning);
        boolean isPromising = components.promise(first) > Iteration.HARMLESS;
        Optional<Decision> refusal = refusal(isPromising);
        int limit = refusal.isEmpty() ? problem.method().iterations() : 0;
        Iteration iteration = Iteration.run(first.estimates(), steps, limit, progress);
        decisions.add(refusal.orElse(decision(iteration)));
        double gain = steps.gain(rank) * components.jointShare(rank);
        if (iteration.steps() == 0) {
            Estimated once = keepsPrior ? first : components.denoise(start, Set.of());
            Status stopped = isWhite && !isPromising ? Status.CONVERGED : Status.ONE_STEP;
            Status status = !keepsPrior && whitened.learned().isPlain() ? Status.SHRUNKEN_PCA : stopped;
            return denoised(once, List.of(Iteration.accuracies(once.estimates())), status, gain);
        }
        Estimated last = components.denoise(steps.observations(), learning);
        List<Sides<List<Double>>> accuracies = new ArrayList<>(iteration.accuracies());
        accuracies.set(iteration.steps(), Iteration.accuracies(last.estimates()));
        return denoised(last, accuracies, iteration.status(), gain);
    }

    private Optional<Decision> refusal(boolean isPromising) {
        Use use = problem.method().steps();
        if (use == Use.NEVER || problem.method().iterations() == 0) {
            return Optional.of(Decision.asked("steps", false));
        }

        String reason = isPromising
                ? "There are too few columns to show whether a step helps."
                : "State evolution says that a step would add under %s to the accuracy.";
        return Optional.of(Decision.of("steps", false, reason, Iteration.HARMLESS))
                .filter(any -> use == Use.AUTO && (isNarrow() || !isPromising));
    }

    private boolean isNarrow() {
        return svd.gains().get(samples.other()).length < Referee.RUNS;
    }

    private Decision decision(Iteration iteration) {
        String reason = iteration.steps() > 0
                ? "State evolution promises a gain, and the columns that were held out do not deny it."
                : "With steps, the scores explained no more of the columns that were held out.";
        boolean isForced = problem.method().steps() == Use.ALWAYS;
        return isForced ? Decision.asked("steps", true) : new Decision("steps", iteration.steps() > 0, reason);
    }

    private ValidatedSteps steps(Observations start) {
        Side variables = samples.other();
        int joint = components.joint();
        Sides<double[]> levels = components.channels().map(RowChannel::levels).ledBy(samples);
        // A sample's relatives send back its own estimate too, since theirs are much like it.
        double[] ofSamples = Vectors.products(levels.u(), svd.model().sharing().familySizes(levels.u().length));
        Sides<double[]> onsager = new Sides<>(ofSamples, levels.v()).ledBy(samples);
        WhiteSteps steps = new WhiteSteps(svd, components.channels(), onsager, components.perEntry(joint));
        Referee referee = Referee.of(variables, problem.matrix(), svd.model().sharing());
        Sides<Block> linear = svd.counting(joint).fit(joint).factors().ledBy(samples);
        SmallMatrix axes = ProductAxes.of(linear.u(), linear.v()).left();
        ValidatedSteps.Judge judge = new ValidatedSteps.Judge(
                referee, axes, isWhite, problem.method().steps() == Use.ALWAYS);
        return new ValidatedSteps(steps, components::inStep, start.samples(), judge);
    }

    /** The gain is that of the prior and the steps, to which the noise model's is added. */
    private Solved denoised(Estimated estimated, List<Sides<List<Double>>> accuracies, Status status, double gain) {
        Grounds unsure = whitened.learned().mayBeWaves() ? Grounds.DOUBTFUL : Grounds.MEASURED;
        Grounds grounds = isWhite || svd.isNoiseless() ? Grounds.PREDICTED : unsure;
        Optional<Ruling> ruling = whitened.learned().ruling();
        // A few columns' weights have each seen much of those that were held out.
        double errors = isNarrow() ? Chance.BEYOND : Chance.CLEAR;
        double ofModel =
                ruling.map(own -> own.gain(Math.min(rank, svd.count()), errors)).orElse(0.0);
        return new Solved(
                estimated.estimates(),
                estimated.thetas(),
                components.credits(),
                svd.count(),
                rank,
                new Solution.Background(estimated.model(), svd.noise(), sketch(pca.first(svd.count())), svd.hasBulk()),
                pca,
                OptionalDouble.of(gain + ofModel),
                Optional.empty(),
                new Ending(status, accuracies, svd.space().engine(), grounds, remarks(), decisions));
    }

    private Set<Remark> remarks() {
        boolean isAutomatic = problem.assumptions().rank().isEmpty();
        return Arrays.stream(Remark.values())
                .filter(remark -> switch (remark) {
                    case UNKNOWN_SIGNS -> false;
                    case MODEL_UNUSED -> problem.isGiven();
                    case NOISELESS -> svd.isNoiseless();
                    case TOO_SHORT ->
                        !svd.isNoiseless()
                                && !MixtureFitter.canLearn(svd.gains().get(samples).length);
                    case MORE_STAND_OUT, CAPPED -> svd.count() > rank && isAutomatic == (remark == Remark.CAPPED);
                    case WAVES -> whitened.learned().mayBeWaves();
                    case UNSETTLED -> !whitened.learned().isSettled();
                })
                .collect(Collectors.toSet());
    }

    /** The spectrum is the prepared matrix's own, which is the one that the user knows. */
    private Optional<Sketch> sketch(Triplets signals) {
        NoiseProfile rest = whitened.pca().whole().without(signals, 0, signals.count());
        if (svd.isNoiseless() || !(rest.variance() > 0)) {
            return Optional.empty();
        }
        double detectable =
                Strength.of(Math.sqrt(rest.whiteEdge() * rest.margin()), rest).theta();
        double scale = rest.variance() * rest.freedom().v();
        return Optional.of(Sketch.of(whitened.pca().space().spectrum(), signals.values(), rank, scale, detectable));
    }
}
