package org.oamp.research;

import java.util.List;
import org.oamp.theory.Sides;

/** The vectors of one run, by step. Step 0 is the start, which is its own estimate. Each method returns a copy. */
public final class Trajectory {
    private final Sides<List<double[]>> iterates;
    private final Sides<List<double[]>> estimates;

    Trajectory(Sides<List<double[]>> iterates, Sides<List<double[]>> estimates) {
        this.iterates = iterates;
        this.estimates = estimates;
    }

    /** The iterate on the rows' side. */
    public double[] iterateU(int step) {
        return copy(iterates.u(), step);
    }

    /** The iterate on the columns' side. */
    public double[] iterateV(int step) {
        return copy(iterates.v(), step);
    }

    /** The post-processed estimate of u. */
    public double[] estimateU(int step) {
        return copy(estimates.u(), step);
    }

    /** The post-processed estimate of v. */
    public double[] estimateV(int step) {
        return copy(estimates.v(), step);
    }

    private static double[] copy(List<double[]> vectors, int step) {
        return vectors.get(Checks.step(step, vectors.size())).clone();
    }
}
