package org.oamp.theory.signs;

import java.util.Arrays;
import org.oamp.theory.Sides;

/**
 * Outlier vectors summed into one estimate of each signal.
 *
 * @param vectors of unit mean square: sqrt(w) times the signal plus Gaussian noise, if the signs were right
 * @param overlaps w, the sum of the masses
 */
public record Combination(Sides<double[]> vectors, Sides<Double> overlaps) {
    /** Both vectors times a sign. Denoising these is what the paper's signed denoisers do. */
    public Combination times(int sign) {
        return new Combination(
                vectors.map(vector -> Arrays.stream(vector).map(x -> sign * x).toArray()), overlaps);
    }
}
