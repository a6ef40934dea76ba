package org.oamp.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.io.source.Reading;
import org.oamp.kernel.Workers;
import org.oamp.matrix.CellsBuilder;
import org.oamp.matrix.Dataset;

/** Reads a matrix that {@code numpy.save} wrote. Threads take turns to read a block, and store theirs side by side. */
final class NpyReader {
    /** A block should stay in cache, but hold enough rows or columns to fill cache lines when it is turned. */
    private static final int BLOCK_BYTES = 1 << 20;

    private static final int FEWEST_VECTORS = 32;
    private static final int MOST_BLOCK_BYTES = 1 << 25;

    private final ReadableByteChannel data;
    private final NpyType type;
    private final CellsBuilder cells;

    /** The file is a series of vectors: rows, or columns in Fortran order. */
    private final int vectors;

    private final int vectorBytes;
    private final int vectorsPerBlock;
    private int vectorsRead;

    private NpyReader(ReadableByteChannel data, NpyHeader header, long mostBytes) {
        this.data = data;
        type = NpyType.of(header.type());
        List<Long> shape = header.shape();
        if (shape.isEmpty() || shape.size() > 2) {
            throw new InvalidInputException("a matrix has 2 dimensions, but this array has " + shape.size()
                    + "; reshape it to rows and columns");
        }
        header.checkedCount(type.bytes(), mostBytes);
        int rows = CellsBuilder.side((double) shape.get(0));
        int columns = shape.size() == 1 ? 1 : CellsBuilder.side((double) shape.get(1));
        cells = new CellsBuilder(rows, columns, header.fortranOrder() ? Axis.COLUMNS : Axis.ROWS, type.fitsFloat());
        vectors = header.fortranOrder() ? columns : rows;
        vectorBytes = (header.fortranOrder() ? rows : columns) * type.bytes();
        int wanted = Math.max(BLOCK_BYTES / vectorBytes, Math.min(FEWEST_VECTORS, MOST_BLOCK_BYTES / vectorBytes));
        vectorsPerBlock = Math.max(1, Math.min(vectors, wanted));
    }

    /** The bytes are the whole file's, and there are no more than {@code mostBytes} of them. */
    static Reading read(ReadableByteChannel bytes, long mostBytes, int threads) throws IOException {
        NpyReader reader = new NpyReader(bytes, NpyHeader.read(Channels.newInputStream(bytes)), mostBytes);
        try (Workers workers = new Workers(threads)) {
            workers.map(Math.min(threads, reader.vectors / reader.vectorsPerBlock), thread -> reader.storeBlocks());
            // Reaching the end also makes a compressed stream test its checksum.
            boolean more = bytes.read(ByteBuffer.allocate(1)) > 0;
            return Reading.of(
                            Dataset.unnamed(reader.cells.build(workers)), "npy", "NumPy array of " + reader.type.name())
                    .withWarningIf(more, "The file goes on after its first array, and the rest was not read.");
        }
    }

    /** Returns the number of blocks that this thread stored. */
    private int storeBlocks() {
        ByteBuffer block =
                ByteBuffer.allocateDirect(vectorsPerBlock * vectorBytes).order(type.order());
        boolean asStored = type.name().equals("float32") || type.name().equals("float64");
        DoubleBuffer converted = DoubleBuffer.allocate(asStored ? 0 : block.capacity() / type.bytes());
        int stored = 0;
        for (int first = readBlock(block); block.hasRemaining(); first = readBlock(block)) {
            if (!asStored) {
                converted.clear();
                while (block.hasRemaining()) {
                    converted.put(type.next().applyAsDouble(block));
                }
                cells.put(first, converted.flip());
            } else if (type.fitsFloat()) {
                cells.put(first, block.asFloatBuffer());
            } else {
                cells.put(first, block.asDoubleBuffer());
            }
            stored++;
        }
        return stored;
    }

    /** Fills the buffer with the next vectors, if any, and returns the index of the first. */
    private synchronized int readBlock(ByteBuffer block) {
        int first = vectorsRead;
        vectorsRead = Math.min(vectors, first + vectorsPerBlock);
        block.clear().limit((vectorsRead - first) * vectorBytes);
        try {
            while (block.hasRemaining()) {
                if (data.read(block) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            vectorsRead = vectors;
            throw new UncheckedIOException(e);
        }
        block.flip();
        return first;
    }
}
