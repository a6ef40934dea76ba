package org.oamp.spark.blocks;

import java.io.Serializable;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.oamp.data.storage.Derivation;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Filling;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.data.storage.local.Memory;
import org.oamp.numerics.kernel.Workers;

/**
 * Lines that are cached on the executors, one shard to a partition and in order.
 *
 * @param blocks cached, or a cheap view of what is
 */
public record SparkShards(JavaRDD<Parcel<Shard>> blocks, Shape shape, Holdings holdings) implements Shards {
    /** Caches the blocks, as they are first used. */
    public static SparkShards caching(JavaRDD<Parcel<Shard>> blocks, Shape shape, Holdings holdings) {
        return new SparkShards(holdings.cache(blocks), shape, holdings);
    }

    @Override
    public int count() {
        return shape.count();
    }

    @Override
    public int length() {
        return shape.length();
    }

    @Override
    public Encoding encoding() {
        return shape.encoding();
    }

    @Override
    public boolean isAtHand() {
        return false;
    }

    @Override
    public boolean isOnCluster() {
        return true;
    }

    @Override
    public <T extends Serializable> T reduce(Task<T> task, Merge<T> merge, Workers workers) {
        holdings.checkOpen();
        try (Holdings pass = new Holdings(holdings.spark())) {
            Shared<Task<T>> sent = pass.share(task);
            return OrderedTree.reduce(
                    blocks.map(block -> new Parcel<>(sent.get().run(block.contents()))), merge);
        }
    }

    @Override
    public void forEach(Consumer<Shard> visitor) {
        holdings.checkOpen();
        Iterator<Parcel<Shard>> oneByOne = blocks.toLocalIterator();
        while (Jobs.cancellable(oneByOne::hasNext)) {
            visitor.accept(oneByOne.next().contents());
        }
    }

    /** Each pass asks for the filling, which costs something only for a block that is new to its executor. */
    @Override
    public Shards filled(Filling filling) {
        Shared<Filling> sent = holdings.share(filling);
        return new SparkShards(
                blocks.map(block -> new Parcel<>(sent.get().applyTo(block.contents()))), shape, holdings);
    }

    @Override
    public Shards derived(Derivation derivation, Workers workers) {
        Shared<Derivation> sent = holdings.share(derivation);
        return caching(
                blocks.map(block -> new Parcel<>(derived(sent.get(), block.contents()))),
                new Shape(derivation.lines().size(), derivation.positions().size(), derivation.encoding()),
                holdings);
    }

    @Override
    public Shards turned() {
        JavaRDD<Piece> pieces =
                blocks.map(block -> Piece.of(block.contents(), 0).turnedIf(true));
        Shape turned = new Shape(/* count= */ length(), /* length= */ count(), encoding());
        return caching(Reshuffle.of(pieces, turned, Math.min(length(), blocks.getNumPartitions())), turned, holdings);
    }

    @Override
    public <T> T lend(Function<Shards, T> work) {
        holdings.checkOpen();
        try (Holdings loan = new Holdings(holdings.spark())) {
            return work.apply(new SparkShards(blocks, shape, loan));
        }
    }

    @Override
    public boolean isOpen() {
        return holdings.isOpen();
    }

    /** What one shard becomes, which may have no lines. */
    private static Shard derived(Derivation derivation, Shard source) {
        int first = derivation.lines().countBefore(source.from());
        int count = derivation.lines().countBefore(source.to()) - first;
        return derivation.write(
                source,
                Shard.of(
                        first,
                        Memory.allocate(
                                derivation.encoding(),
                                count,
                                derivation.positions().size())));
    }
}
