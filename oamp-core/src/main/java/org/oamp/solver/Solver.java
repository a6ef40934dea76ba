package org.oamp.solver;

import java.util.Optional;
import java.util.function.Function;
import org.oamp.common.Progress;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.rank.BulkShape;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.shared.NoiseStage;
import org.oamp.solver.shared.Whitened;
import org.oamp.solver.whiten.NoiseParts;

/**
 * The pipeline: whiten the noise, find the spectrum and the rank, start, and take the steps that help. The steps need the
 * law of the noise that is left. That is Marchenko and Pastur's unless the spectrum shows another, or the user gives a model.
 */
public final class Solver {
    /** A shorter side has too few eigenvalues to fit a law's scale to, and fewer still to learn a law from. */
    private static final int SHORTEST_FOR_GIVEN_LAW = 10;

    private static final int SHORTEST_FOR_LEARNED_LAW = 50;

    private final Problem problem;
    private final Progress progress;

    private Solver(Problem problem, Progress progress) {
        this.problem = problem;
        this.progress = progress;
        progress.report("Finding the spectrum");
    }

    public static Solution solve(Problem problem, Progress progress) {
        Solver solver = new Solver(problem, progress);
        return problem.isTold()
                ? solver.asTold(bulk -> bulk.iterate(progress))
                : solver.asLearned(solver.whiten(problem.method().noiseParts()));
    }

    /** Stops at the best linear combination of each component's outliers. */
    public static Solution combineOutliers(Problem problem, Progress progress) {
        return new Solver(problem, progress).asTold(SurveyedBulk::combine);
    }

    private Whitened whiten(NoiseParts parts) {
        Decomposer decomposer = problem.decomposer();

        return NoiseStage.of(decomposer, decomposer.first(problem.view(), problem.gains()), parts, progress);
    }

    /** A named law describes the matrix as it is. */
    private Solution asTold(Function<SurveyedBulk, Solution> method) {
        NoiseParts parts = problem.method().noiseParts().diagonal();
        Optional<Whitened> whitened =
                problem.assumptions().law().isPresent() ? Optional.empty() : Optional.of(whiten(parts));
        return surveyed(whitened, SHORTEST_FOR_GIVEN_LAW)
                .map(bulk -> bulk.solve(progress, method))
                .orElseGet(() -> new WhiteBulk(problem.untold(), whitened.orElseGet(() -> whiten(parts)))
                        .solve(false, progress)
                        .with(Remark.MODEL_UNUSED));
    }

    /** A slope of weak components also departs from white noise, but its vectors are localised, or its spectrum has no edge. */
    private Solution asLearned(Whitened whitened) {
        TruncatedSvd svd = whitened.svd();
        boolean random = !svd.isNoiseless() && svd.noise().room() > 1 && !BulkShape.isLocalised(svd);
        boolean white = random && BulkShape.of(svd, problem.method().seed()).isWhite();
        return (random && !white && whitened.sharing().isDiagonal()
                        ? surveyed(Optional.of(whitened), SHORTEST_FOR_LEARNED_LAW)
                        : Optional.<SurveyedBulk>empty())
                .filter(bulk -> bulk.isPlausible() && !BulkShape.areLocalised(svd, bulk.outliers(), svd.count()))
                .map(bulk -> bulk.solve(progress, same -> same.iterate(progress)))
                .filter(solution -> solution.verdict().accuracy() == Solution.Grounds.PREDICTED)
                .orElseGet(() -> new WhiteBulk(problem, whitened).solve(white, progress));
    }

    /** The noise is measured on the bulk, so at least half of the spectrum must be left for it. */
    private Optional<SurveyedBulk> surveyed(Optional<Whitened> whitened, int shortestSide) {
        int rows = problem.operator().rows();
        return rows >= shortestSide && problem.assumptions().rank().orElse(0) <= rows / 2
                ? SurveyedBulk.of(problem, whitened)
                : Optional.empty();
    }
}
