package org.oamp.io.npy;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import org.oamp.common.Axis;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.local.VectorSink;
import org.oamp.io.spi.NumberType;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.kernel.Workers;

/** Reads a matrix that {@code numpy.save} wrote. Threads take turns to read a block, and store theirs side by side. */
final class NpyReader {
    /** More would only wait for their turn, each holding a block. */
    private static final int MOST_THREADS = 8;

    private final ReadableByteChannel data;
    private final NpyLayout layout;
    private final NumberType type;
    private final int vectorBytes;
    private final int vectorsPerBlock;
    private int vectorsRead;

    private NpyReader(ReadableByteChannel data, NpyLayout layout) {
        this.data = data;
        this.layout = layout;
        type = layout.type();
        vectorBytes = layout.vectorBytes();
        vectorsPerBlock = layout.vectorsPerBlock();
    }

    /** The bytes are the whole file's, and there are no more than {@code mostBytes} of them. */
    static Reading read(ReadableByteChannel bytes, long mostBytes, int threads) throws IOException {
        return new NpyReader(bytes, NpyLayout.of(NpyHeader.read(Channels.newInputStream(bytes)), mostBytes))
                .load(threads);
    }

    private Reading load(int threads) throws IOException {
        EntriesBuilder entries = layout.vectorAxis() == LineAxis.ROWS
                ? new EntriesBuilder(layout.vectors(), layout.elements(), Axis.ROWS, type.fitsFloat())
                : new EntriesBuilder(layout.elements(), layout.vectors(), Axis.COLUMNS, type.fitsFloat());
        try (Workers workers = new Workers(threads)) {
            int readers = Math.min(Math.min(threads, MOST_THREADS), layout.vectors() / vectorsPerBlock);
            workers.map(readers, thread -> storeBlocks(entries.sink()));
            // Reaching the end also makes a compressed stream test its checksum.
            boolean more = data.read(ByteBuffer.allocate(1)) > 0;
            return layout.outline(more).with(entries.build(workers));
        }
    }

    /** Returns the number of blocks that this thread stored. */
    private int storeBlocks(VectorSink sink) {
        ByteBuffer block =
                ByteBuffer.allocateDirect(vectorsPerBlock * vectorBytes).order(type.order());
        int stored = 0;
        for (int first = readBlock(block); block.hasRemaining(); first = readBlock(block)) {
            type.store(block, first, sink);
            stored++;
        }
        return stored;
    }

    /** Fills the buffer with the next vectors, if any, and returns the index of the first. */
    private synchronized int readBlock(ByteBuffer block) {
        int first = vectorsRead;
        vectorsRead = Math.min(layout.vectors(), first + vectorsPerBlock);
        block.clear().limit((vectorsRead - first) * vectorBytes);
        try {
            while (block.hasRemaining()) {
                if (data.read(block) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            vectorsRead = layout.vectors();
            throw new UncheckedIOException(e);
        }
        block.flip();
        return first;
    }
}
