package org.oamp.matrix;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import org.oamp.linalg.Block;
import org.oamp.storage.Cursor;
import org.oamp.storage.Shard;
import org.oamp.storage.Shards;

/**
 * One shard's part of a product, with the lines as the columns of Y. Centring and scaling are applied to the vectors on their
 * way in and out, so the entries are never changed or copied.
 */
record Sweep(
        Product product,
        Block x,
        Shards.Shared<Adjustment> byLine,
        Shards.Shared<Adjustment> byPosition,
        boolean inDouble)
        implements Shards.Task<Sums> {
    enum Product {
        TIMES,
        TRANSPOSE_TIMES,
        GRAM_TIMES
    }

    @Override
    public Sums run(Shard shard) {
        Adjustment positions = byPosition.get();
        Block inputs = product == Product.TIMES ? Block.zero(shard.length(), 0) : x.rowsScaled(positions.weights);
        Walk walk = new Walk(this, shard, inputs);
        for (int first = shard.from(); first < shard.to(); first += PANEL_LINES) {
            walk.takePanel(first);
        }
        return new Sums(walk.products, walk.centredSums().rowsScaled(positions.weights));
    }

    /** The running totals that stand in for the offsets. */
    private static final class Walk {
        private final Product product;
        private final Block x;
        private final Shard shard;
        private final Adjustment byLine;
        private final double[] positionOffsets;
        private final Cursor cursor;
        private final Block products;
        private final double[] inputTotal;
        private final double[] inputDotOffsets;
        private final double[] weightTotal;
        private final double[] weightDotOffsets;
        private final double[] dots;
        private final double[] weights;

        Walk(Sweep sweep, Shard shard, Block inputs) {
            product = sweep.product;
            x = sweep.x;
            this.shard = shard;
            byLine = sweep.byLine.get();
            positionOffsets = sweep.byPosition.get().offsets;
            int width = x.width();
            int sums = product == Product.TRANSPOSE_TIMES ? 0 : width;
            cursor = shard.cursor(inputs, sums, sweep.inDouble);
            products = Block.zero(shard.size(), width - sums);
            inputTotal = new double[width];
            inputDotOffsets = new double[width];
            for (int j = 0; j < inputs.width(); j++) {
                inputTotal[j] = inputs.sum(j);
                inputDotOffsets[j] = Block.dot(inputs.vector(j), positionOffsets);
            }
            weightTotal = new double[width];
            weightDotOffsets = new double[width];
            dots = new double[Cursor.paired(width) * PANEL_LINES];
            weights = new double[dots.length];
        }

        void takePanel(int first) {
            cursor.moveTo(first - shard.origin());
            cursor.dots(dots);
            for (int line = first; line < Math.min(shard.to(), first + PANEL_LINES); line++) {
                double offset = byLine.offsets[line];
                double scale = byLine.weights[line];
                for (int j = 0; j < x.width(); j++) {
                    int at = j * PANEL_LINES + line - first;
                    double coefficient = product == Product.TIMES
                            ? x.get(line, j)
                            : scale * (dots[at] - inputDotOffsets[j] - offset * inputTotal[j]);
                    if (product == Product.TRANSPOSE_TIMES) {
                        products.vector(j)[line - shard.from()] = coefficient;
                    }
                    weights[at] = scale * coefficient;
                    weightTotal[j] += weights[at];
                    weightDotOffsets[j] += weights[at] * offset;
                }
            }
            cursor.accumulate(weights);
        }

        Block centredSums() {
            Block sums = cursor.sums();
            for (int j = 0; j < sums.width(); j++) {
                subtract(sums.vector(j), weightTotal[j], positionOffsets, weightDotOffsets[j]);
            }
            return sums;
        }

        private static void subtract(double[] from, double factor, double[] offsets, double constant) {
            for (int i = 0; i < from.length; i++) {
                from[i] -= factor * offsets[i] + constant;
            }
        }
    }
}
