package org.oamp.solver;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.oamp.common.Engine;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.law.Sketch;
import org.oamp.solver.noise.Decision;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Estimate.Leaks;
import org.oamp.solver.prior.RowPrior;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.theory.Sides;

/**
 * The solver's answer, in the operator's orientation and units.
 *
 * @param estimates the reported components, followed by any that were solved for only to help them
 * @param signals one for each estimate
 * @param signs one for each reported component, to multiply both its sides by
 * @param pca the reported singular vectors at unit mean square
 */
public record Solution(
        Sides<Estimate> estimates,
        List<Signal> signals,
        List<Double> signs,
        Sides<Block> pca,
        Scoring basis,
        Background background,
        Ending verdict) {
    /**
     * All that is not signal.
     *
     * @param model its fit has the offsets that go with the estimates
     * @param noise what is left under that model
     * @param sketch empty if no noise is left to describe
     * @param hasBulk whether there are enough eigenvalues to tell a component from noise
     */
    public record Background(NoiseModel model, NoiseProfile noise, Optional<Sketch> sketch, boolean hasBulk) {}

    /**
     * What the spectrum says of one component.
     *
     * @param solved whether it stood out from the noise, or had something else to start from
     * @param pcaValue plain PCA's singular value
     * @param mixed whether noise may have rotated it into a neighbour
     */
    public record Signal(boolean solved, double theta, double pcaValue, Sides<Double> pcaCos2, boolean mixed) {
        Signal with(double otherTheta, Sides<Double> otherPcaCos2) {
            return new Signal(solved, otherTheta, pcaValue, otherPcaCos2, mixed);
        }
    }

    /** Where the accuracies come from. */
    public enum Grounds {
        /** From a model that passed its tests. */
        PREDICTED,
        /** From a model that failed one, with no measurement to take its place. */
        DOUBTFUL,
        MEASURED
    }

    /** What the user should hear of. */
    public enum Remark {
        /** An inner outlier was left out for want of its sign. */
        UNKNOWN_SIGNS,
        /** The matrix could not take the model that was given. */
        MODEL_UNUSED,
        NOISELESS,
        /** A side has too few lines to learn a prior from. */
        TOO_SHORT,
        /** More components stand out than were asked for. */
        MORE_STAND_OUT,
        /** The noise model reached its limit of rounds. */
        UNSETTLED,
        /** The noise may be near a random walk. */
        WAVES,
        /** More components stand out than the automatic rank takes. */
        CAPPED
    }

    /**
     * How the solve ended, and how far to trust it.
     *
     * @param accuracies each solved component's predicted cos2 at every step, from the start on
     * @param engine the one that ran
     */
    public record Ending(
            Status status,
            List<Sides<List<Double>>> accuracies,
            Engine engine,
            Grounds accuracy,
            Set<Remark> remarks,
            List<Decision> decisions) {
        public int steps() {
            return Math.max(0, accuracies.size() - 1);
        }
    }

    /**
     * The components as they were denoised, by which new rows are scored. Its sides are the user's.
     *
     * @param priors of the rows, each for the next few components
     * @param loadings the columns' estimates, times their strengths
     * @param linear what each row says of them by itself
     * @param readout turns a row's components into the reported ones, before their signs
     * @param leaks the variance that each reported component has beyond that
     * @param units what turns each into a score, times the root of the number of entries
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Scoring(
            List<RowPrior> priors, Block loadings, Block linear, SmallMatrix readout, Leaks leaks, double[] units) {}

    /** How many of PCA's components to keep. Where there is no signal, a user still wants to see the first two. */
    static int shown(int rank) {
        return rank == 0 ? 2 : rank;
    }

    /** The number of reported components. */
    public int rank() {
        return signs.size();
    }

    /** The paper's model, if the solve had one. */
    public Optional<FittedModel> model() {
        return background.sketch.flatMap(Sketch::model);
    }
}
