package org.oamp.solver;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.oamp.common.Progress;
import org.oamp.solver.Solution.Remark;
import org.oamp.solver.even.Evening;
import org.oamp.solver.even.Look;

/**
 * Chooses the way to solve a matrix. The paper's iteration runs where the user names a model, or where the noise passes for
 * rotationally invariant. Any other noise is evened out, and its components are denoised once.
 */
public final class Solver {
    /** A shorter side has too few eigenvalues to fit a law's scale to, and fewer still to learn a law from. */
    private static final int SHORTEST_FOR_GIVEN_LAW = 10;

    static final int SHORTEST_FOR_LEARNED_LAW = 50;

    /** Gaussian noise gives 2, and the paper's widest laws about 10 in a very oblong matrix. The iteration tests it closely. */
    private static final double MOST_UNEVENNESS = 40;

    /** Up to this given rank, the iteration's own survey costs about what a first look does. */
    private static final int LOW_RANK = 3;

    private Solver() {}

    public static Solution solve(Problem problem, Progress progress) {
        progress.report("Finding the spectrum");
        if (problem.isTold()) {
            return asTold(problem, progress, solver -> solver.iterate(progress));
        }
        boolean eligible =
                fits(problem, SHORTEST_FOR_LEARNED_LAW) && problem.method().mayIterate();
        if (eligible
                && problem.assumptions().rank().orElse(Integer.MAX_VALUE) <= LOW_RANK
                && problem.matrix().missingShare() == 0
                && problem.whole().unevenness() < MOST_UNEVENNESS) {
            return iterated(problem, outliers -> true, progress).orElseGet(() -> new OneStep(problem).solve(progress));
        }
        OneStep oneStep = new OneStep(problem);
        Look first = oneStep.firstLook();
        int found = first.triplets().count();
        boolean invariant = eligible
                && !first.isNoiseless()
                && !first.isSharp()
                && !Evening.gapsMatter(first, problem.matrix())
                && first.noise().unevenness() < MOST_UNEVENNESS
                && !first.isLumpy(Math.max(0, found - LOW_RANK), found);
        // What stands out from even noise, and is no outlier to the iteration, must look like the top of a wide bulk.
        Optional<Solution> iterated = invariant
                ? iterated(problem, outliers -> !first.isLumpy(outliers, first.count()), progress)
                : Optional.empty();
        return iterated.orElseGet(() -> oneStep.solve(progress));
    }

    /** Stops at the best linear combination of each component's outliers. */
    public static Solution combineOutliers(Problem problem, Progress progress) {
        progress.report("Finding the spectrum");
        return asTold(problem, progress, IteratedSolver::combine);
    }

    private static Solution asTold(Problem problem, Progress progress, Function<IteratedSolver, Solution> method) {
        Optional<IteratedSolver> solver =
                fits(problem, SHORTEST_FOR_GIVEN_LAW) ? IteratedSolver.of(problem) : Optional.empty();
        return solver.map(found -> found.solve(progress, method))
                .orElseGet(() -> new OneStep(problem).solve(progress).with(Remark.MODEL_UNUSED));
    }

    /** Empty if the model fails a test, or its number of outliers is not believed. */
    private static Optional<Solution> iterated(Problem problem, IntPredicate believed, Progress progress) {
        return IteratedSolver.of(problem)
                .filter(solver -> solver.isPlausible() && believed.test(solver.outliers()))
                .map(solver -> solver.solve(progress, same -> same.iterate(progress)))
                .filter(solution -> solution.verdict().accuracy() == Solution.Accuracy.PREDICTED);
    }

    /** The noise is measured on the bulk, so at least half of the spectrum must be left for it. */
    private static boolean fits(Problem problem, int shortestSide) {
        int rows = problem.operator().rows();
        return rows >= shortestSide && problem.assumptions().rank().orElse(0) <= rows / 2;
    }
}
