package org.oamp.prepare.operator;

import java.io.Serializable;
import java.util.Arrays;

/** An offset to take from each line, or from each position, and a weight to multiply it by afterwards. */
public final class Adjustment implements Serializable {
    public final double[] offsets;
    public final double[] weights;

    /** The adjustment that changes nothing. */
    public Adjustment(int size) {
        offsets = new double[size];
        weights = new double[size];
        Arrays.fill(weights, 1);
    }

    public Adjustment(double[] offsets, double[] weights) {
        this.offsets = offsets;
        this.weights = weights;
    }
}
