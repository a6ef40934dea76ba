package org.oamp.io.plink;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.local.VectorSink;
import org.oamp.io.spi.ByteRanges;
import org.oamp.io.spi.FileLayout;

/** The calls in a PLINK 1 .bed file: after three bytes, each variant's, four people to a byte. */
record BedLayout(int people, int variants) implements FileLayout {
    static final int START = 3;

    private static final int BLOCK_BYTES = 1 << 22;

    int bytesPerVariant() {
        return (people + 3) / 4;
    }

    long fileSize() {
        return START + (long) bytesPerVariant() * variants;
    }

    @Override
    public int vectors() {
        return variants;
    }

    @Override
    public int elements() {
        return people;
    }

    @Override
    public LineAxis vectorAxis() {
        return LineAxis.COLUMNS;
    }

    @Override
    public Encoding encoding() {
        return Encoding.CALLS;
    }

    @Override
    public void read(ByteRanges file, Part part, VectorSink into) throws IOException {
        byte[] calls = new byte[(part.elements() + 3) / 4];
        int perBlock = Math.max(1, Math.min(part.vectors(), BLOCK_BYTES / calls.length));
        ByteBuffer block = ByteBuffer.allocate(perBlock * calls.length);
        for (int first = 0; first < part.vectors(); first += perBlock) {
            long place = START + (long) (part.firstVector() + first) * bytesPerVariant() + part.firstElement() / 4;
            file.read(
                    place, bytesPerVariant(), Math.min(perBlock, part.vectors() - first), calls.length, block.clear());
            block.flip();
            for (int variant = first; block.hasRemaining(); variant++) {
                block.get(calls);
                into.putCalls(variant, calls);
            }
        }
    }
}
