package org.oamp.solver.noise;

import java.util.Collections;
import java.util.stream.IntStream;
import org.oamp.theory.Sides;

/** Compares and scales the factors that rows and columns are multiplied by. */
public final class Gains {
    /** A change in the logarithms of the gains that costs PCA about a percent, and is not worth a round. */
    public static final double SETTLED = 0.05;

    private Gains() {}

    /** The root mean square change in the logarithms, on the side where it is larger. */
    public static double distance(Sides<double[]> one, Sides<double[]> other) {
        return Collections.max(
                one.<double[], Double>with(other, Gains::distance).both());
    }

    public static double distance(double[] one, double[] other) {
        return Math.sqrt(IntStream.range(0, one.length)
                .filter(i -> one[i] > 0 && other[i] > 0)
                .mapToDouble(i -> Math.pow(Math.log(one[i] / other[i]), 2))
                .average()
                .orElse(0));
    }
}
