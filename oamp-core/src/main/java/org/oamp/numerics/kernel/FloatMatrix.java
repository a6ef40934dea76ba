package org.oamp.numerics.kernel;

/** A matrix whose rows lie in one array, from {@code start} on and {@code stride} apart. */
@SuppressWarnings("ArrayRecordComponent") // It is only lent to the loops.
public record FloatMatrix(float[] entries, int start, int stride, int rows, int columns) {
    /** The kernel reads and writes so many columns at a time, and so may run this far past the end of a row. */
    public static final int PADDING = 32;

    /** Zeros, with room for that in each row. */
    public static FloatMatrix zero(int rows, int columns) {
        int stride = (columns + PADDING - 1) / PADDING * PADDING;
        return new FloatMatrix(
                new float[Kernel.LEAD + Math.multiplyExact(rows, stride)], Kernel.LEAD, stride, rows, columns);
    }

    /** The first rows and columns. */
    public FloatMatrix corner(int height, int width) {
        return new FloatMatrix(entries, start, stride, height, width);
    }

    /** The rows from one on. */
    public FloatMatrix below(int top) {
        return new FloatMatrix(entries, startOf(top), stride, rows - top, columns);
    }

    /** Where a row starts. Rows past the end stand for the last one, which fills the kernel's tiles. */
    public int startOf(int row) {
        return start + Math.min(row, rows - 1) * stride;
    }
}
