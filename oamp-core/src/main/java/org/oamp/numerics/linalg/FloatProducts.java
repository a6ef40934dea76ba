package org.oamp.numerics.linalg;

import org.oamp.numerics.kernel.FloatMatrix;
import org.oamp.numerics.kernel.Kernel;

/** Products of blocks in single precision, for statistics whose sampling error is far above its rounding. */
public final class FloatProducts {
    /** Whole tiles of the kernel, both ways. */
    private static final int BAND = 96;

    private FloatProducts() {}

    /** The dot products of some vectors with one another, once each is divided by its size, or zero if it has none. */
    public static double[][] gram(Block block, double[] sizes) {
        int width = block.width(), length = block.length();
        FloatMatrix rows = FloatMatrix.zero(width, length), columns = FloatMatrix.zero(length, width);
        for (int j = 0; j < width; j++) {
            narrow(block.vector(j), sizes[j] == 0 ? 0 : 1 / sizes[j], rows, columns, j);
        }

        FloatMatrix sums = FloatMatrix.zero(width, width);
        double[][] gram = new double[width][width];
        for (int from = 0; from < width; from += BAND) {
            int to = Math.min(width, from + BAND);
            Kernel.best()
                    .addProduct(
                            rows.below(from).corner(to - from, length),
                            columns,
                            sums.below(from).corner(to - from, to));
        }
        for (int a = 0; a < width; a++) {
            mirror(sums, a, gram);
        }
        return gram;
    }

    private static void narrow(double[] vector, double factor, FloatMatrix rows, FloatMatrix columns, int index) {
        float[] along = rows.entries(), across = columns.entries();
        for (int i = 0, start = rows.startOf(index), stride = columns.stride(); i < vector.length; i++) {
            along[start + i] = (float) (factor * vector[i]);
            across[columns.start() + i * stride + index] = along[start + i];
        }
    }

    private static void mirror(FloatMatrix lower, int row, double[][] whole) {
        for (int b = 0, start = lower.startOf(row); b <= row; b++) {
            whole[row][b] = lower.entries()[start + b];
            whole[b][row] = whole[row][b];
        }
    }
}
