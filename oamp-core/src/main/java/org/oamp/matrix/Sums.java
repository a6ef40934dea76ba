package org.oamp.matrix;

import java.io.Serializable;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;
import org.oamp.storage.Shard;
import org.oamp.storage.Shards;

/** What a pass finds for each line that it reads, and what it adds up for each position. */
record Sums(Block byLine, Block byPosition) implements Serializable {
    static Sums zero(Shard shard, int forEachLine, int forEachPosition) {
        return new Sums(Block.zero(shard.size(), forEachLine), Block.zero(shard.length(), forEachPosition));
    }

    /** The sums of the whole matrix, from those of each shard. */
    static Sums over(Shards shards, Shards.Task<Sums> task, Workers workers) {
        return shards.reduce(task, Sums::followedBy, workers);
    }

    Sums followedBy(Sums later) {
        return new Sums(byLine.above(later.byLine), byPosition.plus(later.byPosition));
    }
}
