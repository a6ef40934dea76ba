package org.oamp.spark.blocks;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.local.Memory;
import scala.Tuple2;

/** Makes even blocks of whole lines out of pieces in any layout, with one shuffle. */
public final class Reshuffle {
    private Reshuffle() {}

    /** What one piece has for one block. */
    private record Tile(Shard entries, int firstPosition) implements Serializable {}

    public static JavaRDD<Parcel<Shard>> of(JavaRDD<Piece> pieces, Shape shape, int blocks) {
        EvenSplit split = new EvenSplit(shape.count(), blocks);
        // The hash of a small Integer is itself, so each block gets the partition of its number.
        return pieces.flatMapToPair(piece -> cut(piece, split, shape.encoding()))
                .partitionBy(new HashPartitioner(blocks))
                .values()
                .mapPartitionsWithIndex(
                        (block, tiles) -> List.of(new Parcel<>(assemble(block, tiles, split, shape)))
                                .iterator(),
                        false);
    }

    private static Iterator<Tuple2<Integer, Parcel<Tile>>> cut(Piece piece, EvenSplit split, Encoding encoding) {
        @Nullable Shard[] tiles = new Shard[split.ranges()];
        piece.entries().accept((line, position, value) -> {
            int block = split.rangeOf(line);
            Shard tile = tiles[block];
            if (tile == null) {
                int first = Math.max(split.start(block), piece.firstLine());
                int end = Math.min(split.start(block + 1), piece.firstLine() + piece.lines());
                tile = tiles[block] = Shard.of(first, Memory.allocate(encoding, end - first, piece.positions()));
            }
            tile.set(line, position - piece.firstPosition(), value);
        });
        return Arrays.stream(tiles)
                .filter(Objects::nonNull)
                .map(tile -> new Tuple2<>(
                        split.rangeOf(tile.from()), new Parcel<>(new Tile(tile.finished(), piece.firstPosition()))))
                .iterator();
    }

    /** Each entry has a place of its own, so the order in which the tiles arrive does not matter. */
    private static Shard assemble(int block, Iterator<Parcel<Tile>> tiles, EvenSplit split, Shape shape) {
        int first = split.start(block);
        Shard shard =
                Shard.of(first, Memory.allocate(shape.encoding(), split.start(block + 1) - first, shape.length()));
        tiles.forEachRemaining(parcel -> {
            Tile tile = parcel.contents();
            tile.entries.forEachStored((line, at, value) -> shard.set(line, tile.firstPosition + at, value));
        });
        return shard.finished();
    }
}
