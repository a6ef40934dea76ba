package org.oamp.solver;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.oamp.common.Progress;
import org.oamp.common.Status;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.Solution.Basis;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.Solution.Verdict;
import org.oamp.solver.even.Evening;
import org.oamp.solver.even.Look;
import org.oamp.solver.even.Looks;
import org.oamp.solver.even.Residual;
import org.oamp.solver.even.SideEstimates;
import org.oamp.solver.even.SplitHalves;
import org.oamp.solver.even.Strength;
import org.oamp.solver.noise.Sketch;
import org.oamp.solver.prior.BaggedPrior;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The way for real noise: even it out, denoise the leading triplets once, and report the principal axes of the result. A
 * further step would rely on the noise's singular vectors being random, which those of real noise are not.
 */
final class OneStep {
    private final Problem problem;
    private final Problem.Method method;
    private final Side samples;
    private final Looks looks;
    private final Look first;

    /** Takes the first look, which is plain PCA. */
    OneStep(Problem problem) {
        this.problem = problem;
        method = problem.method();
        samples = problem.matrix().samples();
        looks = new Looks(problem.matrix(), problem.assumptions().rank(), method.engine(), method.seed());
        first = looks.first(problem.operator(), problem.gains(), problem.energies());
    }

    Look firstLook() {
        return first;
    }

    Solution solve(Progress progress) {
        Look look = Evening.of(looks, first, method.mayClip(), method.mustWeigh(), progress);
        int rank = looks.rank().orElse(Math.min(look.count(), Looks.MOST_COMPONENTS));
        int width = Math.min(look.triplets().count(), Math.max(rank, look.count()));
        progress.report("Denoising the singular vectors");
        SideEstimates denoised = SideEstimates.of(look, width, problem.matrix(), method.seed(), method.workers());
        double[] thetas = denoised.thetas();
        Sides<Posteriors> solved = denoised.estimates().map(Estimate::posteriors);

        ProductAxes axes = ProductAxes.of(
                solved.u().means().scaled(c -> thetas[c]), solved.v().means());
        Sides<SmallMatrix> turns =
                new Sides<>(SmallMatrix.diagonal(width, c -> thetas[c]).times(axes.left()), axes.right());
        Sides<double[]> sizes = solved.with(turns, (side, turn) -> Arrays.copyOf(side.sizesOf(turn), rank));
        Sides<SmallMatrix> readouts = turns.with(
                sizes,
                (turn, size) -> SmallMatrix.of(width, rank, (a, c) -> size[c] > 0 ? turn.get(a, c) / size[c] : 0));
        Sides<double[]> doubts = onBothSides(side -> doubts(look.triplets().first(width), side, rank));
        Sides<Estimate> estimates = onBothSides(side ->
                denoised.estimates().get(side).combined(readouts.get(side)).widened(doubts.get(side)));

        Triplets plain = looks.reaching(Pca.shown(rank), first, problem.operator());
        Pca pca = Pca.of(plain, Pca.shown(rank), problem.gains());
        Sides<double[]> pcaCos2 = onBothSides(side ->
                sharesWithin(pca.vectors().get(side), estimates.get(side).posteriors()));
        List<Signal> signals = IntStream.range(0, rank)
                .mapToObj(c ->
                        new Signal(c < look.count(), sizes.u()[c] * sizes.v()[c], pcaCos2.map(each -> each[c]), false))
                .toList();
        Treatment treatment = new Treatment(
                look.treatment().gains(),
                new LowRank(LowRank.none(problem.operator()).factors(), denoised.offsets()),
                look.treatment().bound());
        return new Solution(
                estimates,
                signals,
                new Pca(estimates.map(side -> side.posteriors()
                                .means()
                                .normalized()
                                .scaled(c -> Math.sqrt(side.posteriors().means().length()))))
                        .conventionalSigns(estimates, rank, c -> true),
                pca.alignedWith(estimates, rank),
                new Basis(
                        denoised.estimates().get(samples).priors(),
                        solved.get(samples.other()).means().scaled(c -> thetas[c]),
                        readouts.get(samples),
                        doubts.get(samples),
                        treatment,
                        denoised.noise()),
                sketch(plain.first(Math.min(plain.count(), look.count())), rank, look),
                verdict(look, denoised));
    }

    private <T> Sides<T> onBothSides(Function<Side, T> task) {
        List<T> both = method.workers().map(2, side -> task.apply(side == 0 ? Side.U : Side.V));
        return new Sides<>(both.get(0), both.get(1));
    }

    /** The variance that makes each reported component's error as large as splitting the other side in two has shown. */
    private double[] doubts(Triplets triplets, Side side, int rank) {
        Block crossing = triplets.vectors().get(side.other()).scaled(c -> triplets.values()[c]);
        return Arrays.stream(SplitHalves.leaks(crossing, rank, method.seed()))
                .map(leak -> leak / (1 - leak))
                .toArray();
    }

    /** How much of each true component lies in the span of some vectors, as its posterior expects. */
    private static double[] sharesWithin(Block vectors, Posteriors posteriors) {
        Block means = posteriors.means();
        SmallMatrix gram = vectors.inner(vectors);
        SmallMatrix within =
                gram.plusIdentity(1e-12 * vectors.length()).whitener().times(vectors.inner(means.normalized()));
        SmallMatrix squares = within.transpose().times(within);
        return IntStream.range(0, means.width())
                .mapToDouble(c -> Math.min(1, squares.get(c, c)) * posteriors.cos2(c))
                .toArray();
    }

    /** The spectrum is the prepared matrix's own, which is the one that the user knows. */
    private Optional<Sketch> sketch(Triplets signals, int rank, Look look) {
        Residual rest = first.whole().without(signals, 0, signals.count());
        return look.isNoiseless() || !(rest.variance() > 0)
                ? Optional.empty()
                : Optional.of(Sketch.of(
                        first.search().spectrum(),
                        signals.values(),
                        rank,
                        rest.variance() * rest.freedom().v(),
                        Strength.of(Math.sqrt(rest.whiteEdge() * rest.margin()), rest)
                                .theta()));
    }

    private Verdict verdict(Look look, SideEstimates denoised) {
        Set<Remark> remarks = EnumSet.noneOf(Remark.class);
        if (look.isNoiseless()) {
            remarks.add(Remark.NOISELESS);
        } else if (!BaggedPrior.canLearn(problem.gains().get(samples).length)) {
            remarks.add(Remark.TOO_SHORT);
        }
        if (looks.rank().isEmpty() && look.count() > Looks.MOST_COMPONENTS) {
            remarks.add(Remark.CAPPED);
        }
        Status status = look.isNoiseless()
                ? Status.CONVERGED
                : look.count() == 0 ? Status.NO_SIGNAL : denoised.isPca() ? Status.SHRUNKEN_PCA : Status.ONE_STEP;
        return new Verdict(
                status,
                List.of(),
                look.search().engine(),
                look.isNoiseless() ? Solution.Accuracy.PREDICTED : Solution.Accuracy.MEASURED,
                remarks);
    }
}
