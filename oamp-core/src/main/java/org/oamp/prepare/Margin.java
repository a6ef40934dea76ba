package org.oamp.prepare;

import org.oamp.numerics.linalg.Vectors;

/**
 * How the rows of a matrix, or its columns, were prepared.
 *
 * @param offsets what centring took from each
 * @param spreads what scaling then divided it by
 * @param shares how much of it is observed, over how much of the whole matrix is
 * @param energies its sum of squares in the operator
 */
@SuppressWarnings("ArrayRecordComponent")
public record Margin(double[] offsets, double[] spreads, double[] shares, double[] energies) {
    /** The factor that its gaps put on each one's signal in the operator. */
    public double[] gains() {
        return Vectors.of(shares.length, i -> spreads[i] == 0 ? 0 : Math.sqrt(shares[i]));
    }
}
