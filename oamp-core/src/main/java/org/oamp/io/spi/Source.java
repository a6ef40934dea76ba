package org.oamp.io.spi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.oamp.common.Progress;

/** The bytes of an ordinary file, unzipped if it is gzipped, or a folder. They can be read any number of times. */
public record Source(Path file, boolean gzipped, Progress progress) {
    private static final String GZIP_MAGIC = "\u001f\u008b";

    /** The most that deflating can shrink anything by. */
    public static final int BEST_COMPRESSION = 1032;

    private static final int BUFFER = 1 << 16;

    public static Source of(Path file) throws IOException {
        return of(file, Progress.NONE);
    }

    /** One that reports how far each pass over it has come. */
    public static Source of(Path file, Progress progress) throws IOException {
        return new Source(file, new Source(file, false, progress).startsWith(GZIP_MAGIC), progress);
    }

    public InputStream open() throws IOException {
        InputStream in = new ReadProgress(progress, Files.size(file)).counting(Files.newInputStream(file));
        try {
            return gzipped ? new GZIPInputStream(in, BUFFER) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The same bytes, with one copy less where the file is not compressed. */
    public ReadableByteChannel channel() throws IOException {
        return gzipped
                ? Channels.newChannel(open())
                : new ReadProgress(progress, Files.size(file)).counting(Files.newByteChannel(file));
    }

    /** The first bytes, as one character each. */
    public String start(int count) throws IOException {
        try (InputStream in = open()) {
            return new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
        }
    }

    public boolean isFolder() {
        return Files.isDirectory(file);
    }

    public boolean startsWith(String magic) throws IOException {
        return !isFolder() && start(magic.length()).equals(magic);
    }

    /** The number of bytes, or a bound on it if they are compressed. */
    public long mostBytes() throws IOException {
        return Files.size(file) * (gzipped ? BEST_COMPRESSION : 1);
    }
}
