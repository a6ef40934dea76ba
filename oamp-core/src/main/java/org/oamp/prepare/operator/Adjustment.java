package org.oamp.prepare.operator;

import java.io.Serializable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/** An offset to take from each line, or from each position, and a weight to multiply it by afterwards. */
@SuppressWarnings("ArrayRecordComponent")
public record Adjustment(double[] offsets, double[] weights) implements Serializable {
    /** The adjustment that changes nothing. */
    public Adjustment(int size) {
        this(new double[size], Vectors.ones(size));
    }

    Block both() {
        return new Block(offsets.length, offsets, weights);
    }
}
