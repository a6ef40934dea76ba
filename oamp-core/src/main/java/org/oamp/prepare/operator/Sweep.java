package org.oamp.prepare.operator;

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
 * @param totals for each of those, its sum and its dot with the positions' offsets
 * @param returning how many of them, from the first, are multiplied by Y Y'
 * @param keepsDots whether the products of all of them with Y' are wanted
 * @param v vectors over the lines, to be multiplied by Y
 */
@SuppressWarnings("ArrayRecordComponent")
record Sweep(Block x, Block totals, int returning, boolean keepsDots, Block v, Adjustment lines, boolean inDouble)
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
        Block products = Block.zero(shard.size(), keepsDots ? x.width() : 0);
        double[] weights = new double[width], offsets = new double[width];
        double[][] tile = new double[Math.max(x.width(), width)][0];
        for (int first = shard.from(), count; first < shard.to(); first += count) {
            count = cursor.moveTo(first - shard.origin(), shard.to() - shard.origin());
            tile = tile.length > 0 && tile[0].length < count ? new double[tile.length][count] : tile;
            cursor.dots(tile);
            for (int j = 0; j < x.width(); j++) {
                adjustDots(tile[j], first, count, totals.get(0, j), totals.get(1, j));
                if (keepsDots) {
                    System.arraycopy(tile[j], 0, products.vector(j), first - shard.from(), count);
                }
            }
            for (int j = 0; j < width; j++) {
                if (j >= returning) {
                    System.arraycopy(v.vector(j - returning), first, tile[j], 0, count);
                }
                weigh(tile[j], first, count, j, weights, offsets);
            }
            cursor.accumulate(tile);
        }
        return new Swept(new Sums(products, cursor.sums()), weights, offsets);
    }

    /** Turns one vector's dots with a batch of stored lines into its dots with the columns of Y. */
    private void adjustDots(double[] own, int first, int count, double sum, double dot) {
        for (int l = 0; l < count; l++) {
            own[l] = lines.weights()[first + l] * (own[l] - dot - lines.offsets()[first + l] * sum);
        }
    }

    /** Turns one vector's weights on the columns of Y into those on the stored lines, and notes them. */
    private void weigh(double[] own, int first, int count, int vector, double[] weights, double[] offsets) {
        double sum = 0, dot = 0;
        for (int l = 0; l < count; l++) {
            own[l] *= lines.weights()[first + l];
            sum += own[l];
            dot += own[l] * lines.offsets()[first + l];
        }
        weights[vector] += sum;
        offsets[vector] += dot;
    }
}
