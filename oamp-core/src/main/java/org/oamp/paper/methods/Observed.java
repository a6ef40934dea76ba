package org.oamp.paper.methods;

import org.oamp.paper.simulation.Decomposition;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** All that a method may see: the model, the matrix, and each entry's side information. */
public record Observed(Ensemble ensemble, Decomposition matrix, Sides<double[]> hints) {
    /** The posterior given an iterate of unit mean square with this squared cosine. */
    Denoised denoise(Side side, double[] iterate, double overlap) {
        return Denoised.of(ensemble.channels().get(side), iterate, overlap, hints.get(side));
    }

    Sides<Denoised> denoise(Sides<double[]> iterates, Sides<Double> overlaps) {
        return Sides.of(side -> denoise(side, iterates.get(side), overlaps.get(side)));
    }
}
