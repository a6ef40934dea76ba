package org.oamp.paper.methods;

import java.util.Optional;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.paper.simulation.Trial;
import org.oamp.solver.prior.GivenPrior;
import org.oamp.solver.prior.Measurements;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.SideModel;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Sides;

/** All that a method may see: the model, the matrix, and each entry's side information. */
public record Observed(Ensemble ensemble, Decomposition matrix, Sides<double[]> hints) {

    public static Observed of(Ensemble ensemble, Trial trial) {
        return new Observed(ensemble, trial.matrix(), trial.hints());
    }

    /** The priors and the side information in the solver's terms. */
    Sides<SideModel> sideModels() {
        return ensemble.channels().with(hints, (channel, hinted) -> {
            int length = hinted.length;
            double cosine = channel.hint().cosine();
            Measurements measured = channel.hint().isInformative()
                    ? Measurements.of(new Block(length, Vectors.scaled(1 / cosine, hinted)), cosine)
                    : Measurements.none(length);
            return new SideModel(
                    Optional.of(new GivenPrior(channel.prior())), new RowChannel(Vectors.of(length, i -> 1), measured));
        });
    }

    /** The posteriors given iterates of unit mean square with these squared cosines. */
    Sides<Denoised> denoise(Sides<double[]> iterates, Sides<Double> overlaps) {
        return Sides.of(side ->
                Denoised.of(ensemble.channels().get(side), iterates.get(side), overlaps.get(side), hints.get(side)));
    }
}
