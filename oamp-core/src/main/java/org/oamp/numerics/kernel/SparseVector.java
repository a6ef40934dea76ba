package org.oamp.numerics.kernel;

/**
 * The entries of a line that are not zero, in order.
 *
 * @param codes each entry's position, above the bits that index its value
 * @param indexBits none if each entry has a value of its own
 */
@SuppressWarnings("ArrayRecordComponent") // It is only lent to the loops.
public record SparseVector(int[] codes, double[] values, int size, int indexBits) {
    public int position(int entry) {
        return codes[entry] >> indexBits;
    }

    public double value(int entry) {
        return values[indexBits == 0 ? entry : codes[entry] & ((1 << indexBits) - 1)];
    }
}
