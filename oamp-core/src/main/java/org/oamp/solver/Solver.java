package org.oamp.solver;

import java.util.Optional;
import org.oamp.common.Progress;
import org.oamp.solver.rank.BulkShape;
import org.oamp.solver.rank.TruncatedSvd;

/** The method: learn the noise, let one subspace converge, denoise what stands out from its bulk, and map back. */
public final class Solver {
    /** A shorter side has too few eigenvalues to fit a law's scale to, and fewer still to learn a law from. */
    private static final int SHORTEST_FOR_GIVEN_LAW = 10;

    private static final int SHORTEST_FOR_LEARNED_LAW = 50;

    private Solver() {}

    public static Solution solve(Problem problem, Progress progress) {
        progress.report("Finding the spectrum");
        return Axes.inUserUnits(problem, bulk(problem, progress).denoise(progress));
    }

    private static BulkSolver bulk(Problem problem, Progress progress) {
        // A given model takes its rank for signal, and must leave half of the spectrum to measure the noise on.
        int leastIfGiven = Math.max(2 * problem.assumptions().rank().orElse(0), SHORTEST_FOR_GIVEN_LAW);
        boolean canSurvey = problem.operator().rows() >= (problem.isGiven() ? leastIfGiven : SHORTEST_FOR_LEARNED_LAW);
        if (problem.isTakenAsItIs()) {
            Optional<BulkSolver> named = canSurvey ? SurveyedBulk.of(problem, Optional.empty()) : Optional.empty();
            return named.orElseGet(() -> new WhiteBulk(problem, Whitened.of(problem, progress), false));
        }
        Whitened whitened = Whitened.of(problem, progress);
        TruncatedSvd svd = whitened.svd();
        long seed = problem.method().seed();
        BulkShape shape = whitened.learned().isSlope() ? BulkShape.STRUCTURED : BulkShape.of(svd, seed);
        boolean isWhite = shape == BulkShape.WHITE;
        // A model of the rows says nothing of what is new in each, which is all that a whitener leaves.
        boolean isGiven = problem.isGiven()
                && svd.model().neighbours(problem.matrix().samples()).isNone();
        Optional<BulkSolver> surveyed = canSurvey && (isGiven || shape == BulkShape.WIDE_OR_NARROW)
                ? SurveyedBulk.of(problem.on(svd, isWhite), Optional.of(whitened))
                : Optional.empty();
        return surveyed.orElseGet(() -> new WhiteBulk(problem, whitened, isWhite));
    }
}
