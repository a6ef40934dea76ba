package org.oamp.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Treatment;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.Solution.Ending;
import org.oamp.solver.Solution.Scoring;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.noise.Sketch;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.rank.Gains;
import org.oamp.solver.rank.Residual;
import org.oamp.solver.rank.SplitHalves;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.shared.Whitened;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Maps denoised components back to what PCA's users expect: the principal axes of the signal, in the matrix's own units. */
final class PrincipalAxes {
    private final Problem problem;
    private final Whitened whitened;
    private final TruncatedSvd svd;
    private final Components components;
    private final Components.Estimated denoised;
    private final Side samples;
    private final int rank;

    PrincipalAxes(Problem problem, Whitened whitened, Components components, Components.Estimated denoised, int rank) {
        this.problem = problem;
        this.whitened = whitened;
        this.components = components;
        this.denoised = denoised;
        this.rank = rank;
        svd = whitened.svd();
        samples = problem.matrix().samples();
    }

    Solution solution(Ending verdict) {
        double[] thetas = denoised.thetas();
        int width = thetas.length;
        Sides<Posteriors> solved = denoised.estimates().map(Estimate::posteriors);
        Sides<SmallMatrix> turns = turns(solved.map(Posteriors::means), thetas);
        Sides<double[]> sizes = solved.with(turns, (side, turn) -> Arrays.copyOf(side.sizesOf(turn), rank));
        Sides<SmallMatrix> readouts = turns.with(
                sizes,
                (turn, size) -> SmallMatrix.of(width, rank, (a, c) -> size[c] > 0 ? turn.get(a, c) / size[c] : 0));
        Sides<double[]> leaks = problem.onBothSides(side -> leaks(svd.triplets().first(width), side));
        Sides<Estimate> estimates = problem.onBothSides(side ->
                denoised.estimates().get(side).combined(readouts.get(side)).widened(leaks.get(side)));

        Triplets plain = problem.decomposer().reaching(Pca.shown(rank), whitened.plain());
        Pca pca = Pca.of(plain, Pca.shown(rank), problem.gains());
        Sides<double[]> pcaCos2 = problem.onBothSides(side ->
                sharesWithin(pca.vectors().get(side), estimates.get(side).posteriors()));
        List<Signal> signals = IntStream.range(0, rank)
                .mapToObj(c -> new Signal(
                        c < svd.count(),
                        sizes.u()[c] * sizes.v()[c],
                        plain.valueOrZero(c),
                        pcaCos2.map(each -> each[c]),
                        isMixed(c, sizes)))
                .toList();
        Treatment treatment = new Treatment(
                svd.gains(),
                new LowRank(LowRank.none(problem.operator()).factors(), denoised.offsets()),
                svd.treatment().clipping());
        return new Solution(
                estimates,
                signals,
                new Pca(estimates.map(side -> side.posteriors()
                                .means()
                                .normalized()
                                .scaled(c -> Math.sqrt(side.posteriors().means().length()))))
                        .conventionalSigns(estimates, rank, c -> true),
                pca.alignedWith(estimates, rank),
                new Scoring(
                        denoised.estimates().get(samples).priors(),
                        solved.get(samples.other()).means().scaled(c -> thetas[c]),
                        readouts.get(samples),
                        leaks.get(samples),
                        treatment,
                        components.noise(),
                        whitened.sharing()),
                sketch(plain.first(Math.min(plain.count(), svd.count()))),
                verdict);
    }

    /**
     * Where more components stand out than are asked for, and the noise is uneven, the strongest are chosen with all variables at one variance. In their own units a few would decide: among counts, the highest.
     */
    private Sides<SmallMatrix> turns(Sides<Block> means, double[] thetas) {
        Sides<SmallMatrix> turns =
                new Sides<>(SmallMatrix.diagonal(thetas.length, c -> thetas[c]), SmallMatrix.identity(thetas.length));
        Side variables = samples.other();
        if (rank < thetas.length && !whitened.isPlain()) {
            double[] energies = svd.view().energies().get(variables);
            double[] inverseSpreads = Gains.atUnitMeanSquare(
                    new Block(energies.length, svd.gains().get(variables))
                            .rowsDivided(Arrays.stream(energies).map(Math::sqrt).toArray())
                            .vector(0));
            turns = turned(
                            Sides.of(side ->
                                    side == variables ? means.get(side).rowsScaled(inverseSpreads) : means.get(side)),
                            turns)
                    .map(turn -> turn.firstColumns(rank));
        }
        return turned(means, turns);
    }

    private static Sides<SmallMatrix> turned(Sides<Block> means, Sides<SmallMatrix> turns) {
        ProductAxes axes = ProductAxes.of(means.u().times(turns.u()), means.v().times(turns.v()));
        return new Sides<>(turns.u().times(axes.left()), turns.v().times(axes.right()));
    }

    /** Two components turn into each other by about their noise over their difference in strength, which is here a sixth of a radian. */
    private boolean isMixed(int component, Sides<double[]> sizes) {
        Residual noise = components.noise();
        double blur = Math.sqrt(noise.variance() / 2);
        return component < svd.count()
                && IntStream.of(component - 1, component + 1)
                        .filter(other -> other >= 0 && other < Math.min(rank, svd.count()))
                        .anyMatch(other -> Math.abs(sizes.u()[component] * sizes.v()[component]
                                        - sizes.u()[other] * sizes.v()[other])
                                < 6 * blur);
    }

    /** The variance that makes each reported component's error as large as splitting the other side in two has shown. */
    private double[] leaks(Triplets triplets, Side side) {
        Block crossing = triplets.vectors().get(side.other()).scaled(c -> triplets.values()[c]);
        return Arrays.stream(SplitHalves.leaks(crossing, rank, problem.method().seed()))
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
    private Optional<Sketch> sketch(Triplets signals) {
        Residual rest = whitened.plain().whole().without(signals, 0, signals.count());
        return svd.isNoiseless() || !(rest.variance() > 0)
                ? Optional.empty()
                : Optional.of(Sketch.of(
                        whitened.plain().search().spectrum(),
                        signals.values(),
                        rank,
                        rest.variance() * rest.freedom().v(),
                        Strength.of(Math.sqrt(rest.whiteEdge() * rest.margin()), rest)
                                .theta()));
    }
}
