package org.oamp.data;

import java.util.function.IntFunction;
import org.oamp.common.Axis;
import org.oamp.data.storage.Shard;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;

/** Reads rows a batch at a time, which uses whole cache lines where they run across the lines. */
final class RowReader implements IntFunction<double[]> {
    /** A word of calls. */
    private static final int BATCH = Kernel.CALLS_PER_WORD;

    private static final int MOST_BATCH_BYTES = 1 << 28;

    private final Entries entries;
    private final int batchSize;
    private Block batch = Block.zero(0, 0);
    private int first;
    private int count;

    RowReader(Entries entries) {
        this.entries = entries;
        // A batch that is not at hand costs a pass over a file, or a job on a cluster. At hand, several threads share
        // the room.
        long fitting =
                Math.min(MOST_BATCH_BYTES, Runtime.getRuntime().maxMemory() / 8) / Double.BYTES / entries.columns();
        batchSize = (int) Math.max(BATCH / 2, entries.shards().isAtHand() ? Math.min(BATCH, fitting / 4) : fitting);
    }

    @Override
    public double[] apply(int row) {
        if (row < first || row >= first + count) {
            first = row - row % batchSize;
            count = Math.min(batchSize, entries.rows() - first);
            Subset rows = Subset.range(entries.rows(), first, first + count);
            boolean areLines = entries.indexesLines(Axis.ROWS);
            if (entries.shards().isAtHand()) {
                // Fresh arrays would cost more than the reading does.
                batch = batch.width() < count ? Block.zero(entries.columns(), count) : batch;
                entries.shards()
                        .forEach(shard -> batch = areLines ? along(shard, rows, batch) : across(shard, rows, batch));
            } else {
                batch = Block.zero(0, 0);
                batch = areLines
                        ? entries.shards().reduce(shard -> along(shard, rows), Block::append, Workers.SERIAL)
                        : entries.shards().reduce(shard -> across(shard, rows), Block::above, Workers.SERIAL);
            }
        }
        return batch.vector(row - first);
    }

    /** Those of the lines that the shard has. */
    static Block along(Shard shard, Subset wanted) {
        int count = wanted.countBefore(shard.to()) - wanted.countBefore(shard.from());
        return along(shard, wanted, Block.zero(shard.length(), count));
    }

    /** For each of the positions, its entries in the shard's lines. */
    static Block across(Shard shard, Subset wanted) {
        return across(shard, wanted, Block.zero(shard.size(), wanted.size()));
    }

    private static Block along(Shard shard, Subset wanted, Block lines) {
        for (int start = wanted.countBefore(shard.from()), j = start; j < wanted.countBefore(shard.to()); j++) {
            shard.readWithGaps(wanted.get(j), 0, shard.length(), lines.vector(j - start));
        }
        return lines;
    }

    private static Block across(Shard shard, Subset wanted, Block positions) {
        int from = wanted.get(0);
        double[][] stretches = new double[BATCH][wanted.get(wanted.size() - 1) + 1 - from];
        for (int first = 0; first < shard.size(); first += BATCH) {
            int count = Math.min(BATCH, shard.size() - first);
            for (int i = 0; i < count; i++) {
                shard.readWithGaps(shard.from() + first + i, from, from + stretches[i].length, stretches[i]);
            }
            for (int j = 0; j < wanted.size(); j++) {
                int at = wanted.get(j) - from;
                double[] position = positions.vector(j);
                for (int i = 0; i < count; i++) {
                    position[first + i] = stretches[i][at];
                }
            }
        }
        return positions;
    }
}
