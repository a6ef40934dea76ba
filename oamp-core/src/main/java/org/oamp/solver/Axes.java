package org.oamp.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.BulkSolver.Solved;
import org.oamp.solver.Solution.Scoring;
import org.oamp.solver.Solution.Signal;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Estimate.Leaks;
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
    private final Sides<double[]> credits;

    private Axes(Problem problem, Solved denoised) {
        this.problem = problem;
        this.denoised = denoised;
        samples = problem.matrix().samples();
        rank = denoised.rank();
        credits = denoised.credits().map(own -> Arrays.copyOf(own, rank));
        pca = atUnitMeanSquare(denoised.pca(), Solution.shown(rank), problem.gains());
    }

    static Solution inUserUnits(Problem problem, Solved denoised) {
        Axes axes = new Axes(problem, denoised);
        return denoised.given().map(axes::asGiven).orElseGet(axes::principal);
    }

    /** So many singular vectors without their gains, and zeros beyond the rank of the matrix. */
    static Sides<Block> atUnitMeanSquare(Triplets triplets, int width, Sides<double[]> gains) {
        return Sides.of(side -> {
            Block seen = triplets.first(width).vectors().get(side);
            Block own = seen.rowsDivided(gains.get(side)).withNorms(Math.sqrt(seen.length()));
            return own.append(Block.zero(own.length(), width - own.width()));
        });
    }

    private Solution asGiven(List<Signal> predicted) {
        List<Signal> signals = denoised.gain().isEmpty() ? predicted : withMeasuredPca(predicted);
        SmallMatrix readout = SmallMatrix.identity(predicted.size()).firstColumns(rank);
        IntPredicate isOpen = c -> !signals.get(c).solved() || SideModel.leaveSignOpen(problem.sides(), c);
        return solution(denoised.estimates(), signals, isOpen, readout, new Leaks(new double[rank], new double[rank]));
    }

    private List<Signal> withMeasuredPca(List<Signal> predicted) {
        Sides<double[]> measured = pcaAccuracies(denoised.estimates().map(Estimate::posteriors), denoised.thetas());
        IntFunction<Signal> own = c -> predicted.get(c).with(denoised.thetas()[c], measured.map(all -> all[c]));
        return Vectors.each(predicted.size(), c -> c < rank ? own.apply(c) : predicted.get(c));
    }

    private Solution principal() {
        Sides<Posteriors> solved = denoised.estimates().map(Estimate::posteriors);
        Sides<SmallMatrix> grams = solved.map(side -> side.means().inner(side.means()));
        int detected = denoised.detected();
        double[] thetas = denoised.thetas();
        SmallMatrix strong = SmallMatrix.diagonal(detected, c -> thetas[c]);
        ProductAxes axes = ProductAxes.ofGrams(
                grams.u().diagonalBlock(0, detected).combined(strong), grams.v().diagonalBlock(0, detected));
        Sides<SmallMatrix> rotations = new Sides<>(strong.times(axes.left()), axes.right());
        Sides<SmallMatrix> turns = Sides.of(side -> withRest(rotations.get(side), grams.get(side), side));
        // Beyond the rank of the matrix, components are zero.
        Sides<double[]> sizes =
                solved.with(turns, (side, turn) -> Arrays.copyOf(side.sizesOf(turn), Math.max(rank, thetas.length)));
        Sides<SmallMatrix> readouts = Sides.of(side -> {
            double[] factors = Vectors.quotients(Vectors.map(credits.get(side), Math::sqrt), sizes.get(side));
            SmallMatrix turn = turns.get(side);
            return SmallMatrix.of(thetas.length, rank, (a, c) -> factors[c] == 0 ? 0 : turn.get(a, c) * factors[c]);
        });
        Sides<Leaks> leaks = Sides.atOnce(side -> leaks(side, rotations.get(side.other()), sizes.get(side)));
        Sides<Estimate> estimates =
                Sides.of(side -> denoised.estimates().get(side).combined(readouts.get(side), leaks.get(side)));
        double[] strengths = Vectors.products(sizes.u(), sizes.v());
        Sides<double[]> pcaCos2 = pcaAccuracies(estimates.map(Estimate::posteriors), strengths);
        List<Signal> signals = Vectors.each(rank, c -> {
            double value = denoised.pca().valueOrZero(c);
            return new Signal(c < detected, strengths[c], value, pcaCos2.map(own -> own[c]), isMixed(c, strengths));
        });
        return solution(estimates, signals, c -> true, readouts.get(samples), leaks.get(samples));
    }

    /** Shrunk strengths would lie further apart than the data's, and make the halves agree too well. */
    private Leaks leaks(Side side, SmallMatrix crossingTurn, double[] sizes) {
        Estimate other = denoised.estimates().get(side.other());
        Block crossing = other.linear().means().slice(0, denoised.detected());
        SmallMatrix turn = crossingTurn.times(SmallMatrix.diagonal(crossing.width(), c -> sizes[c]));
        double[] split =
                SplitHalves.variances(crossing, turn, rank, problem.method().seed());
        double[] credit = credits.get(side);
        // A linear place that may be noise is wrong by its own spread at most, which is the root of the credit.
        return new Leaks(
                Vectors.of(rank, c -> split[c] + 1 - credit[c]),
                Vectors.of(rank, c -> (split[c] + 1 - credit[c]) * credit[c]));
    }

    /** The components that do not stand out follow, each made orthogonal to those before it, which so stay as they are. */
    private SmallMatrix withRest(SmallMatrix rotation, SmallMatrix gram, Side side) {
        int detected = rotation.rows();
        IntToDoubleFunction size = c -> side == Side.U ? denoised.thetas()[detected + c] : 1;
        SmallMatrix turn = SmallMatrix.blockDiagonal(rotation, SmallMatrix.diagonal(gram.rows() - detected, size));
        SmallMatrix apart = gram.combined(turn).orthonormalizer();
        return turn.times(SmallMatrix.of(
                turn.rows(), turn.rows(), (a, c) -> a == c ? 1 : c < detected ? 0 : apart.get(a, c) / apart.get(c, c)));
    }

    /**
     * PCA can lack only what lies outside its span, and would lack all of that if our posterior were the truth. The referee's
     * gain says what share of it is real.
     */
    private Sides<double[]> pcaAccuracies(Sides<Posteriors> ours, double[] strengths) {
        Sides<double[]> outside = Sides.of(side -> {
            Block means = ours.get(side).means();
            Block plain = pca.get(side);
            Block within = Block.of(plain.orthonormalizer().transpose().times(plain.inner(means)));
            return Vectors.of(
                    rank, c -> means.norm(c) > 0 ? Math.max(0, 1 - Math.pow(within.norm(c) / means.norm(c), 2)) : 0);
        });
        int count = Math.min(rank, denoised.detected());
        double[] signal = Vectors.of(
                count, c -> strengths[c] * strengths[c] * ours.get(samples).cos2(c));
        double most = Vectors.total(count, c -> signal[c] * outside.get(samples)[c]);
        double measured = denoised.gain().orElse(1) * Vectors.total(signal);
        double real = measured < most ? measured / most : measured > 0 ? 1 : 0;
        return ours.with(outside, (own, lacked) -> Vectors.of(rank, c -> own.cos2(c) * (1 - real * lacked[c])));
    }

    /** Two components turn into each other by about their noise over their difference in strength, which is here a sixth of a radian. */
    private boolean isMixed(int component, double[] strengths) {
        int count = Math.min(rank, denoised.detected());
        double blur = Math.sqrt(denoised.background().noise().variance() / 2);
        IntPredicate isNear = c -> c >= 0 && c + 1 < count && Math.abs(strengths[c] - strengths[c + 1]) < 6 * blur;
        return isNear.test(component - 1) || isNear.test(component);
    }

    /** Where nothing else has set a sign, the vectors skew to the right, which does not depend on the order of the lines. */
    private Solution solution(
            Sides<Estimate> estimates, List<Signal> signals, IntPredicate isOpen, SmallMatrix readout, Leaks leaks) {
        Sides<Block> own = estimates.map(Estimate::means);
        List<Double> signs = Vectors.each(rank, c -> isOpen.test(c) && skewness(own, c) < 0 ? -1.0 : 1.0);
        Block loadings = denoised.estimates().get(samples.other()).means().scaled(c -> denoised.thetas()[c]);
        // The scores keep what the claims have lost.
        double[] sizes = Vectors.of(
                rank, c -> signals.get(c).theta() * own.get(samples.other()).norm(c));
        double[] units = Vectors.quotients(sizes, Vectors.map(Vectors.products(credits.u(), credits.v()), Math::sqrt));
        Estimate rows = denoised.estimates().get(samples);
        Scoring scoring = new Scoring(rows.priors(), loadings, rows.linear().means(), readout, leaks, units);
        return new Solution(estimates, signals, signs, pca, scoring, denoised.background(), denoised.ending());
    }

    /** A given model has one sign however it is solved, so it goes by PCA's vectors. */
    private double skewness(Sides<Block> own, int c) {
        boolean isGiven = denoised.given().isPresent();
        double sign = isGiven && Block.dot(pca.u().vector(c), own.u().vector(c)) < 0 ? -1 : 1;
        Sides<Double> skews = (isGiven ? pca : own)
                .map(all -> all.squaresUnder(all.vector(c), c) / Math.pow(all.meanSquare(c), 1.5) / all.length());
        return sign * (skews.u() + skews.v());
    }
}
