package org.oamp.data.storage;

import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Block.Layer;

/**
 * Products of stored lines with a block that has a few entries for each line, as a category's indicators have. They are in double,
 * and cost as much as one vector for each layer, however many groups there are.
 */
public final class GroupProducts {
    private GroupProducts() {}

    /** For each of the block's vectors, the sum of the lines under its weights. */
    public static Block sums(Passes lines, Block byLine) {
        Shards.Task<Block> task = shard -> {
            Block sums = Block.zero(shard.length(), byLine.width());
            List<Layer> layers = byLine.layers();
            LineReader reader = new LineReader(shard);
            for (int line = shard.from(); line < shard.to(); line++) {
                int stored = reader.read(line);
                for (Layer layer : layers) {
                    add(reader, stored, layer.values()[line], sums.vector(layer.vectors()[line]));
                }
            }
            return sums;
        };
        return lines.reduce(task, Block::plus);
    }

    /** The dot of each line with the combination of some vectors that its row of the block gives. */
    public static double[] dots(Passes lines, Block byLine, Block byPosition) {
        Shards.Task<Block> task = shard -> {
            double[] dots = new double[shard.size()];
            List<Layer> layers = byLine.layers();
            LineReader reader = new LineReader(shard);
            for (int line = shard.from(); line < shard.to(); line++) {
                int stored = reader.read(line);
                for (Layer layer : layers) {
                    double dot = dot(reader, stored, byPosition.vector(layer.vectors()[line]));
                    dots[line - shard.from()] += layer.values()[line] * dot;
                }
            }
            return Block.of(dots);
        };
        return lines.reduce(task, Block::above).vector(0);
    }

    private static void add(LineReader line, int stored, double weight, double[] sum) {
        for (int i = 0; i < stored; i++) {
            sum[line.position(i)] += weight * line.value(i);
        }
    }

    private static double dot(LineReader line, int stored, double[] vector) {
        double dot = 0;
        for (int i = 0; i < stored; i++) {
            dot += vector[line.position(i)] * line.value(i);
        }
        return dot;
    }
}
