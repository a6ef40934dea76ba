package org.oamp.io.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.oamp.common.InvalidInputException;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.local.VectorSink;
import org.oamp.io.spi.ByteRanges;
import org.oamp.io.spi.FileLayout;
import org.oamp.io.spi.NumberType;
import org.oamp.io.spi.Outline;

/**
 * The matrix in a .npy file.
 *
 * @param descr NumPy's name for the type of its numbers
 * @param start the place of the first of them
 */
record NpyLayout(int vectors, int elements, LineAxis vectorAxis, String descr, long start) implements FileLayout {
    /** A block should stay in cache, but hold enough rows or columns to fill cache lines when it is turned. */
    private static final int BLOCK_BYTES = 1 << 20;

    private static final int FEWEST_VECTORS = 128;
    private static final int MOST_BLOCK_BYTES = 1 << 25;

    /** Refuses an array that is not a matrix of real numbers, or that a file of this size cannot hold. */
    static NpyLayout of(NpyHeader header, long mostBytes) {
        NumberType type = NumberType.of(header.type());
        List<Long> shape = header.shape();
        if (shape.isEmpty() || shape.size() > 2) {
            throw new InvalidInputException("a matrix has 2 dimensions, but this array has " + shape.size()
                    + "; reshape it to rows and columns");
        }
        header.checkedCount(type.bytes(), mostBytes);
        int rows = EntriesBuilder.side((double) shape.get(0));
        int columns = shape.size() == 1 ? 1 : EntriesBuilder.side((double) shape.get(1));
        EntriesBuilder.refuseEmpty(rows, columns);
        return header.fortranOrder()
                ? new NpyLayout(columns, rows, LineAxis.COLUMNS, header.type(), header.size())
                : new NpyLayout(rows, columns, LineAxis.ROWS, header.type(), header.size());
    }

    NumberType type() {
        return NumberType.of(descr);
    }

    int vectorBytes() {
        return elements * type().bytes();
    }

    /** The place just past the last number. */
    long end() {
        return start + (long) vectors * vectorBytes();
    }

    int vectorsPerBlock() {
        int wanted = Math.max(BLOCK_BYTES / vectorBytes(), Math.min(FEWEST_VECTORS, MOST_BLOCK_BYTES / vectorBytes()));
        return Math.max(1, Math.min(vectors, wanted));
    }

    @Override
    public Encoding encoding() {
        return Encoding.dense(type().fitsFloat());
    }

    @Override
    public void read(ByteRanges file, Part part, VectorSink into) throws IOException {
        NumberType type = type();
        int stride = vectorBytes();
        int size = part.elements() * type.bytes();
        int perBlock = Math.min(part.vectors(), vectorsPerBlock());
        ByteBuffer block = ByteBuffer.allocate(perBlock * size).order(type.order());
        for (int first = 0; first < part.vectors(); first += perBlock) {
            long place =
                    start + (long) (part.firstVector() + first) * stride + (long) part.firstElement() * type.bytes();
            file.read(place, stride, Math.min(perBlock, part.vectors() - first), size, block.clear());
            type.store(block.flip(), first, into);
        }
    }

    Outline outline(boolean fileGoesOn) {
        return new Outline(
                vectorAxis.line(vectors, elements),
                vectorAxis.position(vectors, elements),
                List.of(),
                List.of(),
                false,
                "npy",
                List.of("NumPy array of " + type().name()),
                fileGoesOn ? List.of("The file goes on after its first array, and the rest was not read.") : List.of(),
                Map.of());
    }
}
