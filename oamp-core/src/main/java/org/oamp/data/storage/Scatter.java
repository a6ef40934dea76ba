package org.oamp.data.storage;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/**
 * The sum of each dense line times its transpose, by a symmetric update in double. Entries are centred and weighted before they
 * are multiplied, so that no large mean has to cancel.
 *
 * @param byLine the offsets, and then the weights
 * @param byPosition the same
 */
public record Scatter(Block byLine, Block byPosition) implements Shards.Task<Block> {
    /** So many lines pay for adding up the kernel's lanes, and for adding their scatter to the sum. */
    private static final int BATCH = 512;

    @Override
    public Block run(Shard shard) {
        Block batch = Block.zero(Math.min(BATCH, shard.size()), shard.length());
        Block sum = Block.zero(shard.length(), shard.length());
        LineReader reader = new LineReader(shard);
        for (int first = shard.from(); first < shard.to(); first += BATCH) {
            for (int place = 0; place < batch.length(); place++) {
                int line = Math.min(first + place, shard.to() - 1);
                put(
                        reader.readWhole(line),
                        byLine.get(line, 0),
                        line == first + place ? byLine.get(line, 1) : 0,
                        batch,
                        place);
            }
            SmallMatrix own = batch.inner(batch);
            for (int at = 0; at < shard.length(); at++) {
                Block.add(1, own.copyOfRow(at), sum.vector(at));
            }
        }
        return sum;
    }

    private void put(double[] values, double offset, double weight, Block batch, int place) {
        double[] offsets = byPosition.vector(0), weights = byPosition.vector(1);
        for (int at = 0; at < values.length; at++) {
            batch.vector(at)[place] = (values[at] - offset - offsets[at]) * weight * weights[at];
        }
    }
}
