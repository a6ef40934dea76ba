package org.oamp.data;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.data.storage.Shard;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;

/** Reads rows a batch at a time, which uses whole cache lines where they run across the lines. */
final class RowReader implements IntFunction<double[]> {
    private static final int BATCH = 16;
    private static final int MOST_BATCH_BYTES = 1 << 28;

    private final Entries entries;
    private final int batchSize;
    private Block batch = Block.zero(0, 0);
    private int first;

    RowReader(Entries entries) {
        this.entries = entries;
        // Otherwise each batch costs a pass over a file, or a job on a cluster.
        long bytes = entries.shards().isAtHand()
                ? 0
                : Math.min(MOST_BATCH_BYTES, Runtime.getRuntime().maxMemory() / 8);
        batchSize = (int) Math.max(BATCH, bytes / Double.BYTES / entries.columns());
    }

    @Override
    public double[] apply(int row) {
        if (row < first || row >= first + batch.width()) {
            first = row;
            Subset rows = new Subset(
                    entries.rows(),
                    IntStream.range(row, Math.min(entries.rows(), row + batchSize))
                            .toArray());
            batch = Block.zero(0, 0);
            batch = entries.indexesLines(Axis.ROWS)
                    ? entries.shards().reduce(shard -> along(shard, rows), Block::append, Workers.SERIAL)
                    : entries.shards().reduce(shard -> across(shard, rows), Block::above, Workers.SERIAL);
        }
        return batch.vector(row - first);
    }

    /** Those of the lines that the shard has. */
    static Block along(Shard shard, Subset wanted) {
        int start = wanted.countBefore(shard.from());
        Block lines = Block.zero(shard.length(), wanted.countBefore(shard.to()) - start);
        for (int j = 0; j < lines.width(); j++) {
            shard.readWithGaps(wanted.get(start + j), 0, shard.length(), lines.vector(j));
        }
        return lines;
    }

    /** For each of the positions, its entries in the shard's lines. */
    static Block across(Shard shard, Subset wanted) {
        double[][] positions = new double[wanted.size()][shard.size()];
        int from = wanted.get(0);
        double[][] stretches = new double[BATCH][wanted.get(wanted.size() - 1) + 1 - from];
        for (int first = 0; first < shard.size(); first += BATCH) {
            int count = Math.min(BATCH, shard.size() - first);
            for (int i = 0; i < count; i++) {
                shard.readWithGaps(shard.from() + first + i, from, from + stretches[i].length, stretches[i]);
            }
            for (int j = 0; j < positions.length; j++) {
                int at = wanted.get(j) - from;
                for (int i = 0; i < count; i++) {
                    positions[j][first + i] = stretches[i][at];
                }
            }
        }
        return new Block(shard.size(), positions);
    }
}
