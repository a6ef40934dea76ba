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
import org.oamp.io.source.Source;
import org.oamp.io.source.StreamedFile;
import org.oamp.kernel.Workers;
import org.oamp.matrix.Cells;
import org.oamp.matrix.CellsBuilder;
import org.oamp.matrix.Dataset;
import org.oamp.matrix.Streaming;

/** Reads a matrix that {@code numpy.save} wrote. Threads take turns to read a block, and store theirs side by side. */
final class NpyReader {
    /** A block should stay in cache, but hold enough rows or columns to fill cache lines when it is turned. */
    private static final int BLOCK_BYTES = 1 << 20;

    private static final int FEWEST_VECTORS = 64;
    private static final int MOST_BLOCK_BYTES = 1 << 25;

    private final ReadableByteChannel data;
    private final NpyType type;
    private final int rows;
    private final int columns;
    private final Axis order;
    private final long dataStart;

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
        rows = CellsBuilder.side((double) shape.get(0));
        columns = shape.size() == 1 ? 1 : CellsBuilder.side((double) shape.get(1));
        order = header.fortranOrder() ? Axis.COLUMNS : Axis.ROWS;
        dataStart = header.size();
        vectors = header.fortranOrder() ? columns : rows;
        vectorBytes = (header.fortranOrder() ? rows : columns) * type.bytes();
        int wanted = Math.max(
                BLOCK_BYTES / Math.max(1, vectorBytes),
                Math.min(FEWEST_VECTORS, MOST_BLOCK_BYTES / Math.max(1, vectorBytes)));
        vectorsPerBlock = Math.max(1, Math.min(vectors, wanted));
    }

    /** The bytes are the whole file's, and there are no more than {@code mostBytes} of them. */
    static Reading read(ReadableByteChannel bytes, long mostBytes, int threads) throws IOException {
        return new NpyReader(bytes, NpyHeader.read(Channels.newInputStream(bytes)), mostBytes).load(threads);
    }

    /** The same, but a plain file that is too large for the heap stays on disk. */
    static Reading read(Source source, int threads) throws IOException {
        try (ReadableByteChannel bytes = source.channel()) {
            NpyReader reader = new NpyReader(bytes, NpyHeader.read(Channels.newInputStream(bytes)), source.mostBytes());
            double needed =
                    (double) reader.rows * reader.columns * (reader.type.fitsFloat() ? Float.BYTES : Double.BYTES);
            return !source.gzipped() && Streaming.isNeededFor(needed)
                    ? reader.stream(new StreamedFile(source.file()), threads)
                    : reader.load(threads);
        }
    }

    private Reading load(int threads) throws IOException {
        CellsBuilder cells = new CellsBuilder(rows, columns, order, type.fitsFloat());
        try (Workers workers = new Workers(threads)) {
            workers.map(Math.min(threads, vectors / vectorsPerBlock), thread -> storeBlocks(cells));
            // Reaching the end also makes a compressed stream test its checksum.
            boolean more = data.read(ByteBuffer.allocate(1)) > 0;
            return Reading.of(Dataset.unnamed(cells.build(workers)), "npy", "NumPy array of " + type.name())
                    .withWarningIf(more, "The file goes on after its first array, and the rest was not read.");
        }
    }

    private Reading stream(StreamedFile file, int threads) {
        try (Workers workers = new Workers(threads)) {
            Cells cells = Streaming.dense(
                    rows,
                    columns,
                    order,
                    type.fitsFloat(),
                    (part, into) -> {
                        int size = part.elements() * type.bytes();
                        ByteBuffer block =
                                ByteBuffer.allocate(vectorsPerBlock * size).order(type.order());
                        for (int first = 0; first < part.vectors(); first += vectorsPerBlock) {
                            long start = dataStart
                                    + (long) (part.firstVector() + first) * vectorBytes
                                    + (long) part.firstElement() * type.bytes();
                            file.read(
                                    start,
                                    vectorBytes,
                                    Math.min(vectorsPerBlock, part.vectors() - first),
                                    size,
                                    block.clear());
                            store(block.flip(), first, into);
                        }
                    },
                    workers);
            return Reading.of(Dataset.unnamed(cells), "npy", "NumPy array of " + type.name(), "streamed from disk");
        }
    }

    /** Returns the number of blocks that this thread stored. */
    private int storeBlocks(CellsBuilder cells) {
        ByteBuffer block =
                ByteBuffer.allocateDirect(vectorsPerBlock * vectorBytes).order(type.order());
        int stored = 0;
        for (int first = readBlock(block); block.hasRemaining(); first = readBlock(block)) {
            store(block, first, cells);
            stored++;
        }
        return stored;
    }

    private void store(ByteBuffer block, int first, CellsBuilder cells) {
        if (type.name().equals("float32")) {
            cells.put(first, block.asFloatBuffer());
        } else if (type.name().equals("float64")) {
            cells.put(first, block.asDoubleBuffer());
        } else {
            DoubleBuffer converted = DoubleBuffer.allocate(block.remaining() / type.bytes());
            while (block.hasRemaining()) {
                converted.put(type.next().applyAsDouble(block));
            }
            cells.put(first, converted.flip());
        }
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
