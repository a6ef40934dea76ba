package org.oamp.matrix;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import java.io.Serializable;
import org.oamp.linalg.Block;
import org.oamp.storage.Cursor;
import org.oamp.storage.Shard;
import org.oamp.storage.Shards;

/**
 * One shard's part of a product, with the lines as the columns of Y. Centring and scaling are applied to the vectors on their
 * way in and out, so the entries are never changed or copied. A sweep does that for the lines, and leaves the positions to
 * its caller.
 *
 * @param x for the products that start from the positions, already weighted
 * @param totals for each vector of such an {@code x}, its sum and its dot with the positions' offsets
 */
record Sweep(Product product, Block x, Block totals, Shards.Shared<Adjustment> byLine, boolean inDouble)
        implements Shards.Task<Sweep.Result> {
    static final int SUM = 0;
    static final int DOT_WITH_OFFSETS = 1;

    enum Product {
        TIMES,
        TRANSPOSE_TIMES,
        GRAM_TIMES
    }

    /**
     * The products by line, or else the weighted sums of the lines as they are stored.
     *
     * @param totals for each such sum, the sum of its weights and their dot with the lines' offsets
     */
    record Result(Sums sums, Block totals) implements Serializable {
        Result followedBy(Result later) {
            return new Result(sums.followedBy(later.sums), totals.plus(later.totals));
        }
    }

    @Override
    public Result run(Shard shard) {
        int wanted = product == Product.TRANSPOSE_TIMES ? 0 : x.width();
        Cursor cursor = shard.cursor(product == Product.TIMES ? Block.zero(shard.length(), 0) : x, wanted, inDouble);
        Adjustment lines = byLine.get();
        Block products = Block.zero(shard.size(), x.width() - wanted);
        Block weightTotals = Block.zero(2, x.width());
        double[] tile = new double[Cursor.paired(x.width()) * PANEL_LINES];
        for (int first = shard.from(); first < shard.to(); first += PANEL_LINES) {
            cursor.moveTo(first - shard.origin());
            cursor.dots(tile);
            weigh(tile, first, shard, lines, products, weightTotals);
            cursor.accumulate(tile);
        }
        return new Result(new Sums(products, cursor.sums()), weightTotals);
    }

    /** Turns a panel's dots into its weights, and notes them. */
    private void weigh(double[] tile, int first, Shard shard, Adjustment lines, Block products, Block weightTotals) {
        for (int line = first; line < Math.min(shard.to(), first + PANEL_LINES); line++) {
            double offset = lines.offsets[line];
            double scale = lines.weights[line];
            for (int j = 0; j < x.width(); j++) {
                int at = j * PANEL_LINES + line - first;
                double coefficient = product == Product.TIMES
                        ? x.get(line, j)
                        : scale * (tile[at] - totals.get(DOT_WITH_OFFSETS, j) - offset * totals.get(SUM, j));
                if (product == Product.TRANSPOSE_TIMES) {
                    products.vector(j)[line - shard.from()] = coefficient;
                }
                tile[at] = scale * coefficient;
                weightTotals.vector(j)[SUM] += tile[at];
                weightTotals.vector(j)[DOT_WITH_OFFSETS] += tile[at] * offset;
            }
        }
    }
}
