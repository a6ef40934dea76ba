package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.DoubleLanes.STRIDE;

import java.util.Arrays;

/**
 * One thread's products of matrices of doubles, a tile at a time. The tiles are copied into arrays of their own, since the
 * processor fetches ahead in a few rows at most, and a factor may have hundreds.
 */
final class DoubleTiles {
    /** A sixth would leave the compiler short of registers. */
    private static final int TILE_ROWS = 5;

    /** A square of this side stays in the second-level cache. */
    private static final int SIDE = 128;

    /** The {@link Kernel#LEAD} in doubles. */
    static final int START = Kernel.LEAD / 2;

    private final double[] left = new double[START + TILE_ROWS * STRIDE];
    private final double[] right = new double[START + SIDE * STRIDE];
    private final double[] sums = new double[START + TILE_ROWS * STRIDE];

    /** As {@link Kernel#multiply}. */
    void multiply(double[][] first, double[][] second, double[][] product, int from, int to) {
        for (int column = from; column < to; column += SIDE) {
            int width = Math.min(SIDE, to - column);
            for (int term = 0; term == 0 || term < second.length; term += SIDE) {
                int depth = Math.min(SIDE, second.length - term);
                copy(second, term, depth, column, width, right);
                for (int row = 0; row < first.length; row += TILE_ROWS) {
                    int height = Math.min(TILE_ROWS, first.length - row);
                    copy(first, row, height, term, depth, left);
                    if (term == 0) {
                        Arrays.fill(sums, 0);
                    } else {
                        copy(product, row, height, column, width, sums);
                    }
                    for (int at = 0; at < width; at += DoubleLanes.TILE_COLUMNS) {
                        DoubleLanes.addProduct(left, right, sums, START + at, depth);
                    }
                    for (int i = 0; i < height; i++) {
                        System.arraycopy(sums, START + i * STRIDE, product[row + i], column, width);
                    }
                }
            }
        }
    }

    /** The rest of the tile keeps what it held, which reaches only sums that are not read. */
    private static void copy(double[][] rows, int top, int height, int from, int width, double[] tile) {
        for (int i = 0; i < height; i++) {
            System.arraycopy(rows[top + i], from, tile, START + i * STRIDE, width);
        }
    }
}
