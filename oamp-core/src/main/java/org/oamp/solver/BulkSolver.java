package org.oamp.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.oamp.common.Progress;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Sides;

/** The law of the noise that the noise model leaves, with the steps that suit it. */
interface BulkSolver {
    /** Runs the iteration, once. */
    Solved denoise(Progress progress);

    /**
     * All that was solved for, with the weights and whiteners taken off. The components that stand out come first.
     *
     * @param credits the share of each component's posterior accuracy that can be claimed
     * @param rank how many are to be reported
     * @param pca the prepared matrix's own triplets
     * @param gain the share of the reported signal that PCA lacks, unless a surveyed law predicts it
     * @param given what a model that the user gave says of each component. Its order and axes then stand
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Solved(
            Sides<Estimate> estimates,
            double[] thetas,
            Sides<double[]> credits,
            int detected,
            int rank,
            Solution.Background background,
            Triplets pca,
            OptionalDouble gain,
            Optional<List<Solution.Signal>> given,
            Solution.Ending ending) {}
}
