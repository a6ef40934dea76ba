package org.oamp.io.spi;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.oamp.common.InvalidInputException;

/** A file that is read again on every pass, and so must not change. */
public final class StreamedFile implements ByteRanges {
    private final Path file;
    private final FileTime modified;

    public StreamedFile(Path file) throws IOException {
        this.file = file.toAbsolutePath();
        modified = Files.getLastModifiedTime(file);
    }

    @Override
    public void read(long start, long stride, int stretches, int size, ByteBuffer into) throws IOException {
        if (!Files.getLastModifiedTime(file).equals(modified)) {
            throw new InvalidInputException(
                    file + " changed while it was in use; it is too large for the heap, so it is read on every pass");
        }
        boolean joined = stride == size;
        try (FileChannel channel = FileChannel.open(file)) {
            for (int i = 0; i < (joined ? 1 : stretches); i++) {
                long offset = start + i * stride - into.position();
                into.limit(into.position() + (joined ? stretches * size : size));
                while (into.hasRemaining()) {
                    if (channel.read(into, offset + into.position()) < 0) {
                        throw new EOFException(file + " is cut short");
                    }
                }
            }
        }
    }
}
