package org.oamp.prepare;

import java.io.Serializable;
import java.util.Arrays;

/** An offset to take from each line, or from each position, and a weight to multiply it by afterwards. */
final class Adjustment implements Serializable {
    final double[] offsets;
    final double[] weights;

    /** The adjustment that changes nothing. */
    Adjustment(int size) {
        offsets = new double[size];
        weights = new double[size];
        Arrays.fill(weights, 1);
    }

    Adjustment(double[] offsets, double[] weights) {
        this.offsets = offsets;
        this.weights = weights;
    }
}
