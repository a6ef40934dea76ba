package org.oamp.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;

/** A failure to write that names the file, as the system's own report of a full disk does not. */
public final class WriteException extends IOException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final String reason;

    /** The cause may be about a draft, whose name means nothing to the user. */
    public WriteException(Path file, IOException cause) {
        this(file.toString(), reasonFor(cause), cause);
    }

    private WriteException(String file, String reason, IOException cause) {
        super(file + " cannot be written: " + reason, cause);
        this.file = file;
        this.reason = reason;
    }

    public Path file() {
        return Path.of(file);
    }

    /** Writes the file, and names it in any failure. */
    public static void naming(Path file, WholeFile.FileContents contents) throws WriteException {
        try {
            contents.writeTo(file);
        } catch (IOException e) {
            throw new WriteException(file, e);
        }
    }

    private static String reasonFor(IOException cause) {
        if (cause instanceof WriteException earlier) {
            return earlier.reason;
        }
        if (cause instanceof AccessDeniedException) {
            return "no permission";
        }
        String reason = cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
        return Objects.requireNonNullElseGet(reason, cause::toString);
    }
}
