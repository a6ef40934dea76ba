package org.oamp.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.BulkSolver.Solved;
import org.oamp.solver.Solution.Scoring;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.SplitHalves;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** The way back: the principal axes of all that stands out, in the matrix's own units, and only then cut to the rank. */
final class Axes {
    private final Problem problem;
    private final Solved denoised;
    private final Side samples;
    private final int rank;
    private final Sides<Block> pca;

    private Axes(Problem problem, Solved denoised) {
        this.problem = problem;
        this.denoised = denoised;
        samples = problem.matrix().samples();
        rank = denoised.rank();
        pca = atUnitMeanSquare(denoised.pca(), Solution.shown(rank), problem.gains());
    }

    static Solution inUserUnits(Problem problem, Solved denoised) {
        Axes axes = new Axes(problem, denoised);
        return denoised.given().map(axes::asGiven).orElseGet(axes::principal);
    }

    /** So many singular vectors without their gains, and zeros beyond the rank of the matrix. */
    static Sides<Block> atUnitMeanSquare(Triplets triplets, int width, Sides<double[]> gains) {
        return triplets.first(width)
                .vectors()
                .with(
                        gains,
                        (seen, own) -> seen.rowsDivided(own)
                                .normalized()
                                .scaled(c -> Math.sqrt(own.length))
                                .append(Block.zero(own.length, width - seen.width())));
    }

    private Solution asGiven(List<Signal> signals) {
        SmallMatrix readout = SmallMatrix.identity(signals.size()).firstColumns(rank);
        IntPredicate isOpen = c -> !signals.get(c).solved() || SideModel.leaveSignOpen(problem.sides(), c);
        return solution(denoised.estimates(), signals, isOpen, readout, new double[rank]);
    }

    private Solution principal() {
        Sides<Posteriors> solved = denoised.estimates().map(Estimate::posteriors);
        Sides<Block> means = solved.map(Posteriors::means);
        int detected = denoised.detected();
        double[] thetas = denoised.thetas();
        ProductAxes axes = ProductAxes.of(
                means.u().slice(0, detected).scaled(c -> thetas[c]), means.v().slice(0, detected));
        Sides<SmallMatrix> rotations =
                new Sides<>(SmallMatrix.diagonal(detected, c -> thetas[c]).times(axes.left()), axes.right());
        Sides<SmallMatrix> turns = Sides.of(side -> withRest(rotations.get(side), means.get(side), side));
        Sides<double[]> sizes = solved.with(turns, (side, turn) -> Arrays.copyOf(side.sizesOf(turn), rank));
        Sides<double[]> credits = denoised.credits().map(own -> Arrays.copyOf(own, rank));
        Sides<SmallMatrix> readouts = Sides.of(side -> SmallMatrix.of(
                thetas.length,
                rank,
                (a, c) -> sizes.get(side)[c] > 0
                        ? turns.get(side).get(a, c) / sizes.get(side)[c] * Math.sqrt(credits.get(side)[c])
                        : 0));
        Sides<double[]> leaks = problem.onBothSides(side -> {
            Block crossing = denoised.estimates()
                    .get(side.other())
                    .linear()
                    .means()
                    .slice(0, detected)
                    .times(rotations.get(side.other()));
            // Shrunk strengths would lie further apart than the data's, and make the halves agree too well.
            double[] own = solved.get(side).sizesOf(turns.get(side));
            double[] split = SplitHalves.variances(
                    crossing.scaled(c -> own[c]), rank, problem.method().seed());
            return Vectors.of(rank, c -> split[c] + 1 - credits.get(side)[c]);
        });
        Sides<Estimate> estimates = problem.onBothSides(side -> {
            Estimate all = denoised.estimates().get(side);
            Estimate own = all.changed(each -> each.combined(readouts.get(side)).widened(leaks.get(side)));
            return new Estimate(own.posteriors(), own.linear(), all.marginals(readouts.get(side)));
        });
        double[] strengths = Vectors.products(sizes.u(), sizes.v());
        Sides<double[]> pcaCos2 = pcaAccuracies(estimates.map(Estimate::posteriors), strengths);
        List<Signal> signals = Vectors.each(
                rank,
                c -> new Signal(
                        c < detected,
                        strengths[c],
                        denoised.pca().valueOrZero(c),
                        pcaCos2.map(own -> own[c]),
                        isMixed(c, strengths)));
        return solution(estimates, signals, c -> true, readouts.get(samples), leaks.get(samples));
    }

    /** The components that do not stand out follow, each made orthogonal to those before it, which so stay as they are. */
    private SmallMatrix withRest(SmallMatrix rotation, Block means, Side side) {
        int detected = rotation.rows();
        SmallMatrix turn = SmallMatrix.blockDiagonal(
                rotation,
                SmallMatrix.diagonal(
                        means.width() - detected, c -> side == Side.U ? denoised.thetas()[detected + c] : 1));
        SmallMatrix apart = means.times(turn).orthonormalizer();
        return turn.times(SmallMatrix.of(
                turn.rows(), turn.rows(), (a, c) -> a == c ? 1 : c < detected ? 0 : apart.get(a, c) / apart.get(c, c)));
    }

    /**
     * PCA can lack only what lies outside its span, and would lack all of that if our posterior were the truth. The referee's
     * gain says what share of it is real.
     */
    private Sides<double[]> pcaAccuracies(Sides<Posteriors> ours, double[] strengths) {
        Sides<double[]> outside = problem.onBothSides(side -> {
            Block span = pca.get(side).times(pca.get(side).orthonormalizer());
            Block rest = ours.get(side).means().normalized().orthogonalTo(span);
            return Vectors.of(rank, c -> Math.min(1, Math.pow(rest.norm(c), 2)));
        });
        double[] signal = Vectors.of(
                rank,
                c -> c < denoised.detected()
                        ? strengths[c] * strengths[c] * ours.get(samples).cos2(c)
                        : 0);
        double most = Block.dot(signal, outside.get(samples));
        double measured = denoised.gain().orElse(1) * Vectors.total(signal);
        double real = measured < most ? measured / most : measured > 0 ? 1 : 0;
        return ours.with(outside, (own, lacked) -> Vectors.of(rank, c -> own.cos2(c) * (1 - real * lacked[c])));
    }

    /** Two components turn into each other by about their noise over their difference in strength, which is here a sixth of a radian. */
    private boolean isMixed(int component, double[] strengths) {
        int count = Math.min(rank, denoised.detected());
        double blur = Math.sqrt(denoised.noise().variance() / 2);
        return component < count
                && IntStream.of(component - 1, component + 1)
                        .anyMatch(other -> other >= 0
                                && other < count
                                && Math.abs(strengths[component] - strengths[other]) < 6 * blur);
    }

    /** Where nothing else has set a sign, the vectors skew to the right, which does not depend on the order of the lines. */
    private Solution solution(
            Sides<Estimate> estimates, List<Signal> signals, IntPredicate isOpen, SmallMatrix readout, double[] leaks) {
        Sides<Block> own = estimates.map(side -> side.posteriors().means());
        // A given model has one sign however it is solved.
        Sides<Block> means = (denoised.given().isEmpty()
                        ? own
                        : pca.map(side -> side.scaled(c ->
                                c < rank && Block.dot(pca.u().vector(c), own.u().vector(c)) < 0 ? -1 : 1)))
                .map(Block::normalized);
        List<Double> signs = Vectors.each(
                rank,
                c -> isOpen.test(c)
                                && skewness(means.u().vector(c))
                                                + skewness(means.v().vector(c))
                                        < 0
                        ? -1.0
                        : 1.0);
        Block loadings =
                denoised.estimates().get(samples.other()).posteriors().means().scaled(c -> denoised.thetas()[c]);
        Block reported = estimates.get(samples.other()).posteriors().means();
        // The scores keep what the claims have lost.
        double[] units = Vectors.of(
                rank,
                c -> signals.get(c).theta() == 0
                        ? 0
                        : signals.get(c).theta()
                                * reported.norm(c)
                                / Math.sqrt(denoised.credits().u()[c]
                                        * denoised.credits().v()[c]));
        Scoring scoring = new Scoring(denoised.estimates().get(samples).priors(), loadings, readout, leaks, units);
        return new Solution(
                estimates,
                signals,
                signs,
                pca,
                scoring,
                denoised.model(),
                denoised.noise(),
                denoised.sketch(),
                denoised.ending());
    }

    private static double skewness(double[] unit) {
        return Math.sqrt(unit.length) * Block.dot(Vectors.squares(unit), unit);
    }
}
