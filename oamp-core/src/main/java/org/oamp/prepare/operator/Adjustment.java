package org.oamp.prepare.operator;

import java.io.Serializable;
import org.oamp.numerics.linalg.Vectors;

/** An offset to take from each line, or from each position, and a weight to multiply it by afterwards. */
public final class Adjustment implements Serializable {
    public final double[] offsets;
    public final double[] weights;

    public Adjustment(double[] offsets, double[] weights) {
        this.offsets = offsets;
        this.weights = weights;
    }

    /** The adjustment that changes nothing. */
    public Adjustment(int size) {
        this(new double[size], Vectors.ones(size));
    }
}
