package org.oamp.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.oamp.common.Engine;
import org.oamp.common.Progress;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.NumericalBreakdownException;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.solver.Analysis.Candidates;
import org.oamp.solver.noise.Assumptions;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets held-out data choose one side's estimate, where the model cannot be trusted to.
 *
 * <p>To judge u, the method is run without a fifth of the columns, and each step's subspace is scored on those. A step must
 * beat the best before it, starting from PCA, by two standard errors. One fold has little power in a small matrix, so folds
 * are added until the answer is clear. The judging of v is the mirror image.
 */
final class HeldOutGuard {
    private static final Logger LOG = LoggerFactory.getLogger(HeldOutGuard.class);

    private static final int FOLDS = 5;
    private static final double LEAD_TO_WIN = 2;
    private static final double LEAD_TO_STOP = 3;

    /** Folds after the first may read about this many cells in all. A large matrix gets enough power from one. */
    private static final double CELLS_FOR_FOLDS = 5e6;

    private final Problem problem;
    private final Candidates full;
    private final int compared;
    private final Side side;

    /** For each candidate, the held-out lines' coordinates in its subspace. */
    private final List<List<double[]>> coordinates = new ArrayList<>();

    private HeldOutGuard(Problem problem, Candidates full, int compared, Side side) {
        this.problem = problem;
        this.full = full;
        this.compared = compared;
        this.side = side;
        full.inOrder().forEach(candidate -> coordinates.add(new ArrayList<>()));
    }

    /** For each side, the place of its best estimate in {@link Candidates#inOrder}, by the first few components. */
    static Sides<Integer> choose(Problem problem, Candidates full, int compared, Progress progress) {
        return Sides.of(side -> new HeldOutGuard(problem, full, compared, side).choose(progress));
    }

    private int choose(Progress progress) {
        Operator operator = problem.operator();
        int lines = side == Side.V ? operator.rows() : operator.columns();
        List<Integer> folds = new ArrayList<>(
                IntStream.range(0, lines).mapToObj(line -> line % FOLDS).toList());
        Collections.shuffle(folds, new Random(problem.seed()));
        int affordable = (int) Math.min(FOLDS, 1 + CELLS_FOR_FOLDS / operator.rows() / operator.columns());
        int best = 0;
        for (int fold = 0; fold < affordable; fold++) {
            progress.report("Checking against held-out data, fold " + (fold + 1));
            int held = fold;
            try {
                addFold(Subset.where(lines, line -> folds.get(line) != held));
                List<HeldOutScore> scores = coordinates.stream()
                        .map(rows -> new HeldOutScore(Block.of(rows.size(), compared, (i, c) -> rows.get(i)[c])))
                        .toList();
                best = 0;
                for (int candidate = 1; candidate < scores.size(); candidate++) {
                    best = scores.get(candidate).leadOver(scores.get(best)) > LEAD_TO_WIN ? candidate : best;
                }
                LOG.debug(
                        "Fold {}: leads over PCA {}",
                        fold + 1,
                        scores.stream()
                                .skip(1)
                                .map(score -> score.leadOver(scores.get(0)))
                                .toList());
                if (Math.abs(scores.get(Math.max(1, best)).leadOver(scores.get(0))) > LEAD_TO_STOP) {
                    break;
                }
            } catch (NumericalBreakdownException e) {
                LOG.debug("Fold {} gave no verdict", fold + 1, e);
            }
        }
        return best;
    }

    private void addFold(Subset training) {
        SideModel judged = problem.sides().ledBy(side).u();
        SideModel cut = problem.sides().ledBy(side).v();
        Block energies = training.gather(cut.energies());
        Sides<Subset> kept = new Sides<>(Subset.whole(judged.energies().length()), training).ledBy(side);
        Fold fold = new Fold(problem.operator(), kept, energies.mean(0) * energies.length());
        Side inFold = fold.isTransposed() ? side.other() : side;
        Sides<SideModel> sides =
                new Sides<>(judged, new SideModel(cut.prior(), cut.channel().select(training), energies)).ledBy(inFold);
        int carried = full.pca().u().posteriors().means().width();
        Problem part = new Problem(
                fold,
                Assumptions.ofRank(compared, carried - compared),
                sides,
                problem.signs(),
                Engines.resolve(Engine.AUTO, fold.rows(), fold.columns()) == Engine.DENSE
                        ? problem.engine()
                        : Engine.KRYLOV,
                full.history().early().size() - 1,
                problem.seed());
        Block subspaces = candidates(part, inFold).stream()
                .map(means -> aligned(judged.channel().asSeen(means)))
                .reduce(Block::append)
                .orElseThrow();
        Block held = training.complement()
                .gather(
                        side == Side.V
                                ? problem.operator().times(subspaces)
                                : problem.operator().transposeTimes(subspaces));
        for (int candidate = 0; candidate < coordinates.size(); candidate++) {
            // A fold that stopped sooner stays at its last step.
            int first = Math.min(candidate * compared, held.width() - compared);
            coordinates
                    .get(candidate)
                    .addAll(Arrays.asList(held.slice(first, first + compared).toRows()));
        }
    }

    /** The judged side's compared components under each candidate, with PCA's for any that the fold does not detect. */
    private List<Block> candidates(Problem part, Side inFold) {
        SpectralEngine engine =
                Engines.start(part.engine(), part.operator(), part.assumptions().rank(), part.seed());
        if (NoiselessFit.applies(engine.spectrum(), part.operator())) {
            throw new NumericalBreakdownException("the fold has no noise to model");
        }
        Analysis analysis = new Analysis(part, engine);
        Block pca = analysis.pca(compared).vectors().ledBy(inFold).u();
        int detected = Math.min(compared, analysis.model().top().size());
        if (detected == 0) {
            return List.of(pca);
        }
        return analysis.iterate(part.iterations(), Progress.NONE).inOrder().stream()
                .map(estimates -> estimates
                        .ledBy(inFold)
                        .u()
                        .posteriors()
                        .means()
                        .slice(0, detected)
                        .append(pca.slice(detected, compared)))
                .toList();
    }

    /** The orthonormal basis of a subspace that is nearest to the whole matrix's PCA, so that folds can be pooled. */
    private Block aligned(Block vectors) {
        Block basis = vectors.times(vectors.inner(vectors).whitener().transpose());
        SmallMatrix overlap =
                basis.inner(full.pca().ledBy(side).u().posteriors().means().slice(0, compared));
        return basis.times(
                overlap.times(overlap.transpose().times(overlap).withEigenvalues(value -> 1 / Math.sqrt(value))));
    }
}
