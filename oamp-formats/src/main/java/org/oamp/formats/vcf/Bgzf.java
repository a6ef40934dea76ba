package org.oamp.formats.vcf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** The chain of small gzip members that bgzip writes (SAM specification, section 4.1). */
final class Bgzf {
    private static final int HEADER_BYTES = 18;
    private static final int EMPTY_BLOCK_BYTES = 28;

    /** Deflated, with an extra field. */
    private static final int GZIP_START = 0x04088b1f;

    /** Six extra bytes, which are the subfield BC with its two bytes of size. */
    private static final long EXTRA_FIELD = 0x0002_4342_0006L;

    private Bgzf() {}

    /**
     * Refuses a broken chain, and passes any file that does not start as one. Java's gzip stream would stop without a word
     * at a damaged header, and could not tell that a file was cut between two members.
     */
    static void checkBlocks(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            int size = blockSize(channel, 0);
            if (size == 0) {
                return;
            }
            long end = channel.size();
            long place = size;
            while (place < end && size > 0) {
                size = blockSize(channel, place);
                place += size;
            }
            if (place != end || size != EMPTY_BLOCK_BYTES) {
                throw new ZipException("its blocks do not lead to bgzip's closing one");
            }
        }
    }

    /** Zero if no block starts here. */
    private static int blockSize(FileChannel channel, long place) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        boolean isBlock = channel.read(header, place) == HEADER_BYTES
                && header.getInt(0) == GZIP_START
                && header.getLong(8) >>> 16 == EXTRA_FIELD;
        return isBlock ? header.getChar(16) + 1 : 0;
    }
}
