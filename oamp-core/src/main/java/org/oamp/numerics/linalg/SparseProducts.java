package org.oamp.numerics.linalg;

import java.util.Arrays;
import org.oamp.numerics.kernel.Fused;

/** Products of a block that is mostly zeros. With the indicators of a category's levels, they are sums over its groups. */
final class SparseProducts {
    /** The kernel multiplies about so many entries in the time that it takes to find one that is not zero and use it. */
    private static final int KERNEL_LEAD = 32;

    private SparseProducts() {}

    /** Judged by one row, unless that is all zeros, as a held-out one is. A wrong guess costs only time. */
    static boolean suit(Block block) {
        if (block.width() < 2 * KERNEL_LEAD || block.length() == 0) {
            return false;
        }
        int stored = Vectors.nonzeros(block.row(block.length() / 2)).length;
        return stored > 0 && KERNEL_LEAD * stored <= block.width();
    }

    static SmallMatrix inner(Block sparse, Block other) {
        int[][] stored = stored(sparse);
        Block dots = Block.byVector(sparse.width(), other.width(), c -> {
            double[] own = new double[stored.length], y = other.vector(c);
            for (int j = 0; j < own.length; j++) {
                for (int i : stored[j]) {
                    own[j] += sparse.get(i, j) * y[i];
                }
            }
            return own;
        });
        return SmallMatrix.of(sparse.width(), other.width(), dots::get);
    }

    /** In the digits that the kernel gives. */
    static Block times(Block sparse, SmallMatrix weights) {
        int[][] stored = stored(sparse);
        return Block.byVector(sparse.length(), weights.columns(), c -> {
            double[] sum = new double[sparse.length()];
            for (int j = 0; j < stored.length; j++) {
                for (int i : stored[j]) {
                    sum[i] = Fused.multiplyAdd(weights.get(j, c), sparse.get(i, j), sum[i]);
                }
            }
            return sum;
        });
    }

    private static int[][] stored(Block block) {
        return Arrays.stream(block.vectors()).map(Vectors::nonzeros).toArray(int[][]::new);
    }
}
