package org.oamp.solver;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.noise.FittedModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.theory.Sides;

/**
 * The solver's answer, in the operator's orientation and units.
 *
 * @param estimates the reported components, followed by any that were solved for only to help them
 * @param signals one for each estimate
 * @param signs one for each reported component, to multiply both its sides by
 * @param pca the reported singular vectors at unit mean square, signed like the estimates
 * @param model empty if the matrix has no noise
 * @param accuracies each solved component's predicted cos2 at every step
 */
public record Solution(
        Sides<Estimate> estimates,
        List<Signal> signals,
        List<Double> signs,
        Sides<Block> pca,
        Optional<FittedModel> model,
        List<Sides<List<Double>>> accuracies,
        Verdict verdict) {
    /**
     * What the spectrum says of one component.
     *
     * @param solved whether it stood out from the noise, or had something else to start from
     * @param theta zero if it is not solved
     */
    public record Signal(boolean solved, double theta, Sides<Double> pcaCos2) {}

    /**
     * How the solve ended, and how far to trust it.
     *
     * @param steps the linear steps behind the estimates, on the side that has more
     * @param shrunkOnly which sides got PCA's vectors because no step helped them
     * @param modelFits whether every test of the model passed
     * @param unevenNoise whether some rows or columns are far noisier than others
     * @param unknownSigns whether an inner outlier was left out for want of its sign
     * @param mixed the components that are too close in strength to be told from a neighbour
     */
    public record Verdict(
            Status status,
            int steps,
            Sides<Boolean> shrunkOnly,
            boolean modelFits,
            boolean unevenNoise,
            boolean unknownSigns,
            List<Integer> mixed) {
        static Verdict plain(Status status, boolean modelFits) {
            return new Verdict(status, 0, new Sides<>(false, false), modelFits, false, false, List.of());
        }
    }

    /** This solution with estimates that another recursion made from the same start. */
    public Solution withEstimates(Sides<Estimate> others, List<Sides<List<Double>>> byStep, Status status) {
        Verdict ended = new Verdict(
                status,
                Math.max(0, byStep.size() - 1),
                verdict.shrunkOnly,
                verdict.modelFits,
                verdict.unevenNoise,
                verdict.unknownSigns,
                verdict.mixed);
        return new Solution(
                others,
                signals,
                Collections.nCopies(rank(), 1.0),
                new Pca(pca).alignedWith(others),
                model,
                byStep,
                ended);
    }

    /** The number of reported components. */
    public int rank() {
        return signs.size();
    }
}
