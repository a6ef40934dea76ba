package org.oamp.paper.methods;

import java.util.List;
import java.util.function.Consumer;
import org.oamp.theory.Sides;

/** An iterative method that is set up for one model, one kind of start and one number of iterations. */
public interface Recursion {
    /**
     * Reports the estimates of each iteration, of which the first is the denoised start, given at unit mean square. A run
     * that blows up ends early. Safe from several threads.
     */
    void run(Observed observed, Sides<double[]> start, Consumer<Sides<double[]>> report);

    /** The squared cosines of those estimates by state evolution, or none if it does not hold for the model. */
    List<Sides<Double>> predictions();
}
