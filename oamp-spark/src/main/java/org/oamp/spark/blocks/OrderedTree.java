package org.oamp.spark.blocks;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.oamp.data.storage.Shards;

/**
 * A tree reduction that always merges neighbours, from left to right. Spark's own merges in whatever order results arrive,
 * which changes the rounding of a sum and cannot join lines end to end.
 */
public final class OrderedTree {
    /** No task, and not the driver, holds more results than this. */
    private static final int FAN_IN = 8;

    private OrderedTree() {}

    private record PartialResult<T extends Serializable>(int place, T value) implements Serializable {}

    /** One job, over an RDD with one element in each partition. */
    public static <T extends Serializable> T reduce(JavaRDD<Parcel<T>> leaves, Shards.Merge<T> merge) {
        JavaRDD<Parcel<PartialResult<T>>> level = leaves.mapPartitionsWithIndex(
                (place, only) -> List.of(new Parcel<>(
                                new PartialResult<>(place, only.next().contents())))
                        .iterator(),
                false);
        while (level.getNumPartitions() > FAN_IN) {
            level = level.keyBy(node -> node.contents().place / FAN_IN)
                    .groupByKey((level.getNumPartitions() + FAN_IN - 1) / FAN_IN)
                    .map(siblings -> new Parcel<>(new PartialResult<>(siblings._1(), merged(siblings._2(), merge))));
        }
        JavaRDD<Parcel<PartialResult<T>>> top = level;
        try {
            return merged(Jobs.collect(top), merge);
        } finally {
            // Otherwise each pass's files would wait for the driver to collect its garbage.
            // It stops at the cached blocks.
            Jobs.cleanUp(() -> top.rdd().cleanShuffleDependencies(false));
        }
    }

    private static <T extends Serializable> T merged(Iterable<Parcel<PartialResult<T>>> nodes, Shards.Merge<T> merge) {
        Map<Integer, T> inOrder = new TreeMap<>();
        nodes.forEach(node -> inOrder.put(node.contents().place, node.contents().value));
        return inOrder.values().stream().reduce(merge::apply).orElseThrow();
    }
}
