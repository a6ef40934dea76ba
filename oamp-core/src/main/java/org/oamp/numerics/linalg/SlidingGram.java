package org.oamp.numerics.linalg;

import java.util.Arrays;
import org.oamp.numerics.kernel.FloatMatrix;
import org.oamp.numerics.kernel.Kernel;

/**
 * The dot products within a window of two blocks, which moves along some vectors a block at a time. They are taken in single
 * precision, for statistics whose sampling error is far above its rounding. One thread may use it.
 */
public final class SlidingGram {
    /** Whole tiles of the kernel, both ways. */
    private static final int BAND = 48;
    /** So many vectors are turned at a time, which fill a cache line. */
    private static final int TURNED = 16;

    private final FloatMatrix rows;
    private final FloatMatrix columns;
    private final FloatMatrix sums;
    private double[][] gram = {};
    private int last;

    /** For blocks of up to this shape. */
    public SlidingGram(int length, int width) {
        rows = FloatMatrix.zero(width, length);
        columns = FloatMatrix.zero(length, 2 * width);
        sums = FloatMatrix.zero(width, 2 * width);
    }

    /**
     * Those of the last block's vectors followed by this one's, each divided by its size, or zero if it has none. The next call
     * overwrites them.
     */
    public double[][] next(Block block, double[] sizes) {
        int kept = last, dropped = gram.length - kept;
        last = block.width();
        for (int i = 0; i < columns.rows(); i++) {
            System.arraycopy(
                    columns.entries(), columns.startOf(i) + dropped, columns.entries(), columns.startOf(i), kept);
        }
        for (int j = 0; j < last; j++) {
            narrow(block.vector(j), sizes[j] == 0 ? 0 : 1 / sizes[j], rows.startOf(j));
        }
        for (int j = 0; j < last; j += TURNED) {
            turn(j, Math.min(last, j + TURNED), kept);
        }
        Arrays.fill(sums.entries(), 0);
        for (int from = 0; from < last; from += BAND) {
            int height = Math.min(BAND, last - from);
            FloatMatrix band = rows.below(from).corner(height, rows.columns());
            Kernel.best().addProduct(band, columns, sums.below(from).corner(height, kept + from + height));
        }
        double[][] before = gram;
        gram = gram.length == kept + last ? gram : new double[kept + last][kept + last];
        for (int a = 0; a < kept; a++) {
            System.arraycopy(before[dropped + a], dropped, gram[a], 0, kept);
        }
        for (int j = 0; j < last; j++) {
            mirror(sums.startOf(j), kept + j);
        }
        return gram;
    }

    private void narrow(double[] vector, double factor, int start) {
        for (int i = 0; i < vector.length; i++) {
            rows.entries()[start + i] = (float) (factor * vector[i]);
        }
    }

    private void turn(int from, int to, int shift) {
        for (int i = 0; i < columns.rows(); i++) {
            for (int j = from, at = rows.startOf(from) + i, start = columns.startOf(i) + shift;
                    j < to;
                    j++, at += rows.stride()) {
                columns.entries()[start + j] = rows.entries()[at];
            }
        }
    }

    private void mirror(int start, int row) {
        for (int b = 0; b <= row; b++) {
            gram[row][b] = sums.entries()[start + b];
            gram[b][row] = gram[row][b];
        }
    }
}
