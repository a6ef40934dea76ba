package org.oamp.matrix;

import org.oamp.kernel.Kernel;
import org.oamp.linalg.Block;

/**
 * The stored entries of a matrix, as lines of one length.
 *
 * <p>A line always runs along the shorter side. The fused product then needs each line only once, and the vectors that it
 * is multiplied with stay in cache.
 */
public interface Lines {
    int count();

    int length();

    void read(int line, double[] into);

    /** Whether {@link #readStored} may leave cells out. */
    boolean sparse();

    /**
     * Reads the cells that take up room, in order of position, and returns their number. All others are zero.
     *
     * @param positions like {@code values}, as long as a line
     */
    int readStored(int line, int[] positions, double[] values);

    /** Whether {@link #cursor} works in float. */
    boolean singlePrecision();

    /** The fastest way through these lines, for dots with {@code inputs} and for this many weighted sums. */
    Cursor cursor(Block inputs, int sums);

    /** The same in double. */
    default Cursor doubleCursor(Block inputs, int sums) {
        double[][] scratch = new double[Kernel.PANEL_LINES][length()];
        return new DoubleCursor(
                count(),
                line -> {
                    double[] into = scratch[line % scratch.length];
                    read(line, into);
                    return into;
                },
                inputs,
                sums);
    }
}
