package org.oamp.cli.serve;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Holds a copy of the user's data. It is ours to remove, and not the client's, since the client may be killed. */
final class JobFolder {
    /** Another thread may still be adding files while the process ends. */
    private static final int ATTEMPTS = 10;

    private @Nullable Path path;

    /** Gives the name of the new folder, which only its owner can read. */
    synchronized String createIn(Path parent) throws IOException {
        remove();
        path = Files.createTempDirectory(parent, "oamp-");
        return path.getFileName().toString();
    }

    synchronized boolean isOpen() {
        return path != null;
    }

    synchronized void remove() {
        for (int attempt = 0; path != null && attempt < ATTEMPTS; attempt++) {
            if (delete(path.toFile())) {
                break;
            }
        }
        path = null;
    }

    private static boolean delete(File file) {
        File[] entries = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (entries != null) {
            for (File entry : entries) {
                delete(entry);
            }
        }
        return file.delete();
    }
}
