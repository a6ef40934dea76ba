package org.oamp.prepare.operator;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.io.Serializable;
import org.oamp.data.Sums;
import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * One shard's part of a product, with the lines as the columns of Y. Centring and scaling are applied to the vectors on their
 * way in and out, so the entries are never changed or copied. A sweep does that for the lines, and leaves the positions to
 * its caller.
 *
 * @param x vectors over the positions, already weighted
 * @param sums for each of those, its sum
 * @param dots and its dot with the positions' offsets
 * @param returning how many of them, from the first, are multiplied by Y Y'; the rest end at the lines, multiplied by Y'
 * @param v vectors over the lines, to be multiplied by Y
 */
@SuppressWarnings("ArrayRecordComponent")
record Sweep(Block x, double[] sums, double[] dots, int returning, Block v, Adjustment lines, boolean inDouble)
        implements Shards.Task<Sweep.Swept> {

    /**
     * The products that end at the lines, and the weighted sums of the lines as they are stored.
     *
     * @param weights for each such sum, the sum of its weights
     * @param offsets and their dot with the lines' offsets
     */
    record Swept(Sums sums, double[] weights, double[] offsets) implements Serializable {
        Swept followedBy(Swept later) {
            double[] both = Vectors.plus(weights, 1, later.weights);
            return new Swept(sums.followedBy(later.sums), both, Vectors.plus(offsets, 1, later.offsets));
        }
    }

    @Override
    public Swept run(Shard shard) {
        int width = returning + v.width();
        Cursor cursor = shard.cursor(x, width, inDouble);
        Block products = Block.zero(shard.size(), x.width() - returning);
        double[] weights = new double[width], offsets = new double[width];
        double[] tile = new double[Cursor.paired(Math.max(x.width(), width)) * PANEL_LINES];
        for (int first = shard.from(); first < shard.to(); first += PANEL_LINES) {
            cursor.moveTo(first - shard.origin());
            cursor.dots(tile);
            turnIntoWeights(tile, first, shard, products, weights, offsets);
            cursor.accumulate(tile);
        }
        return new Swept(new Sums(products, cursor.sums()), weights, offsets);
    }

    /** Turns a panel's dots into its weights, and notes them. */
    private void turnIntoWeights(
            double[] tile, int first, Shard shard, Block products, double[] weights, double[] offsets) {
        int count = Math.min(PANEL_LINES, shard.to() - first);
        for (int j = 0; j < x.width(); j++) {
            adjustDots(tile, j * PANEL_LINES, lines, first, count, sums[j], dots[j]);
            if (j >= returning) {
                System.arraycopy(tile, j * PANEL_LINES, products.vector(j - returning), first - shard.from(), count);
            }
        }
        for (int j = 0; j < weights.length; j++) {
            int at = j * PANEL_LINES;
            if (j >= returning) {
                System.arraycopy(v.vector(j - returning), first, tile, at, count);
            }
            for (int l = 0; l < count; l++) {
                tile[at + l] *= lines.weights[first + l];
                weights[j] += tile[at + l];
                offsets[j] += tile[at + l] * lines.offsets[first + l];
            }
        }
    }

    /** Turns one vector's dots with a panel's stored lines into its dots with the columns of Y. */
    private static void adjustDots(
            double[] tile, int at, Adjustment lines, int first, int count, double sum, double dot) {
        for (int l = 0; l < count; l++) {
            tile[at + l] = lines.weights[first + l] * (tile[at + l] - dot - lines.offsets[first + l] * sum);
        }
    }
}
