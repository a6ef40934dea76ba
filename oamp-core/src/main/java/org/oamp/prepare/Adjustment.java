package org.oamp.prepare;

import java.io.Serializable;
import java.util.Arrays;
import org.oamp.numerics.linalg.Subset;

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

    /** A copy that gives all the others no weight. */
    Adjustment keeping(Subset kept) {
        Adjustment copy = new Adjustment(weights.length);
        System.arraycopy(offsets, 0, copy.offsets, 0, offsets.length);
        Arrays.setAll(copy.weights, i -> kept.indexOf(i) < 0 ? 0 : weights[i]);
        return copy;
    }
}
