package org.oamp.data;

import java.io.Serializable;
import org.oamp.data.storage.Passes;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;

/** What a pass finds for each line that it reads, and what it adds up for each position. */
public record Sums(Block byLine, Block byPosition) implements Serializable {
    public static Sums zero(Shard shard, int forEachLine, int forEachPosition) {
        return new Sums(Block.zero(shard.size(), forEachLine), Block.zero(shard.length(), forEachPosition));
    }

    /** The sums of the whole matrix, from those of each shard. */
    public static Sums over(Passes shards, Shards.Task<Sums> task, Workers workers) {
        return shards.reduce(task, Sums::followedBy, workers);
    }

    public Sums followedBy(Sums later) {
        return new Sums(byLine.above(later.byLine), byPosition.plus(later.byPosition));
    }
}
