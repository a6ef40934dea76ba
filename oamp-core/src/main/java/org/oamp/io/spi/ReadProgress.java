package org.oamp.io.spi;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import org.oamp.common.Progress;

/** Reports the share of some bytes that has been read. A short read is silent. */
public final class ReadProgress {
    private static final long FEWEST_BYTES_BETWEEN_REPORTS = 1 << 22;

    private final Progress listener;
    private final long total;
    private long done;
    private long reported;

    public ReadProgress(Progress listener, long total) {
        this.listener = listener;
        this.total = total;
    }

    public void advance(long bytes) {
        done += bytes;
        if (done - reported >= Math.max(FEWEST_BYTES_BETWEEN_REPORTS, total / 100)) {
            reported = done;
            listener.report("Reading: " + 100 * done / Math.max(done, total) + "%");
        }
    }

    /** The same channel, whose reads are counted here. */
    ReadableByteChannel counting(ReadableByteChannel channel) {
        return new ReadableByteChannel() {
            @Override
            public int read(ByteBuffer into) throws IOException {
                int count = channel.read(into);
                advance(Math.max(0, count));
                return count;
            }

            @Override
            public boolean isOpen() {
                return channel.isOpen();
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }

    /** The same for a stream. */
    InputStream counting(InputStream stream) {
        return new FilterInputStream(stream) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                advance(Math.max(0, count));
                return count;
            }
        };
    }
}
