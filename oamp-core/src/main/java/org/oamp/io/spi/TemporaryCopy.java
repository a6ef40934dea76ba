package org.oamp.io.spi;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** A stream saved as a file that only its owner can read, for readers that must go back over it. */
public final class TemporaryCopy implements AutoCloseable {
    private final Path file;

    public TemporaryCopy(InputStream in) throws IOException {
        file = Files.createTempFile("oamp-", ".input");
        file.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
        } catch (IOException e) {
            Files.deleteIfExists(file);
            if (e instanceof ZipException || e instanceof EOFException) {
                throw e;
            }
            throw new IOException("it could not be copied to " + file + ": " + e.getMessage(), e);
        }
    }

    public Path file() {
        return file;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(file);
    }
}
