package org.oamp.data;

import java.io.Serializable;
import java.util.List;
import org.oamp.data.storage.Passes;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * What a pass finds for each line that it reads, and what it adds up for each position.
 *
 * @param byShard the lines' findings, which are long, and so are joined only once
 */
public record Sums(List<Block> byShard, Block byPosition) implements Serializable {
    public Sums(Block byLine, Block byPosition) {
        this(List.of(byLine), byPosition);
    }

    public static Sums zero(Shard shard, int forEachLine, int forEachPosition) {
        return new Sums(Block.zero(shard.size(), forEachLine), Block.zero(shard.length(), forEachPosition));
    }

    /** The sums of the whole matrix, from those of each shard. */
    public static Sums over(Passes shards, Shards.Task<Sums> task) {
        Sums all = shards.reduce(task, Sums::followedBy);
        return new Sums(all.byLine(), all.byPosition);
    }

    public Block byLine() {
        return Block.stacked(byShard);
    }

    public Sums followedBy(Sums later) {
        return new Sums(Vectors.joined(byShard, later.byShard), byPosition.plus(later.byPosition));
    }
}
