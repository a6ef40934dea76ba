package org.oamp.data.storage;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Block.Layer;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

/**
 * Products of centred and weighted lines with a block that has a few entries for each line, as a category's indicators have. They
 * are in double, and cost as much as one vector for each layer, however many groups there are.
 *
 * @param byLine the offsets, and then the weights
 * @param byPosition the same
 */
public record GroupProducts(Passes lines, Block byLine, Block byPosition) {
    /** For each of the block's vectors, the sum of the lines under its weights. */
    public Block sums(Block groups) {
        Block weighted = groups.rowsScaled(byLine.vector(1));
        Shards.Task<Block> task = shard -> {
            Block sums = Block.zero(shard.length(), weighted.width());
            visit(shard, weighted, (reader, stored, line, group, weight) -> {
                double[] sum = sums.vector(group);
                for (int i = 0; i < stored; i++) {
                    sum[reader.position(i)] += weight * reader.value(i);
                }
            });
            return sums;
        };
        SmallMatrix totals = offsetsAndOnes(byLine).inner(weighted);
        return lines.reduce(task, Block::plus)
                .minus(onesAndOffsets(byPosition).times(totals))
                .rowsScaled(byPosition.vector(1));
    }

    /** The dot of each line with the combination of some vectors that its row of the block gives. */
    public double[] dots(Block vectors, Block groups) {
        Block weighted = groups.rowsScaled(byLine.vector(1)),
                across = vectors.rowsScaled(byPosition.vector(1)).dense();
        Shards.Task<Block> task = shard -> {
            double[] dots = new double[shard.size()];
            visit(shard, weighted, (reader, stored, line, group, weight) -> {
                double[] vector = across.vector(group);
                double dot = 0;
                for (int i = 0; i < stored; i++) {
                    dot += vector[reader.position(i)] * reader.value(i);
                }
                dots[line - shard.from()] += weight * dot;
            });
            return Block.of(dots);
        };
        Block totals = weighted.times(across.inner(onesAndOffsets(byPosition)));
        return Vectors.plus(
                lines.reduce(task, Block::above).vector(0),
                -1,
                offsetsAndOnes(byLine).rowDots(totals));
    }

    /** Sees the stored entries of a line, with one of its groups. */
    private interface MemberVisitor {
        void visit(LineReader reader, int stored, int line, int group, double weight);
    }

    private static void visit(Shard shard, Block groups, MemberVisitor visitor) {
        List<Layer> layers = groups.layers();
        LineReader reader = new LineReader(shard);
        for (int line = shard.from(); line < shard.to(); line++) {
            int stored = reader.read(line);
            for (Layer layer : layers) {
                visitor.visit(reader, stored, line, layer.vectors()[line], layer.values()[line]);
            }
        }
    }

    /** What centring takes from the entries is the product of this for the lines with the next for the positions. */
    private static Block offsetsAndOnes(Block side) {
        return new Block(side.length(), side.vector(0), Vectors.ones(side.length()));
    }

    private static Block onesAndOffsets(Block side) {
        return new Block(side.length(), Vectors.ones(side.length()), side.vector(0));
    }
}
