package org.oamp.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.UUID;
import org.slf4j.LoggerFactory;

/** Writes a file so that it appears whole or not at all, and a failure leaves an earlier one as it was. */
public final class WholeFile {
    private WholeFile() {}

    /** Writes to a draft, which then takes the file's place. */
    @FunctionalInterface
    public interface Contents {
        void writeTo(Path draft) throws IOException;
    }

    public static void write(Path file, Contents contents) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path draft = Files.createDirectories(Objects.requireNonNull(target.getParent()))
                .resolve(".oamp-" + UUID.randomUUID());
        Thread onInterrupt = new Thread(() -> discard(draft));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try {
            inheritPermissions(draft, target);
            contents.writeTo(draft);
            // Some file systems report a full disk only now.
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            discard(draft);
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        }
    }

    /** Replacing a private file must not open it to others. */
    private static void inheritPermissions(Path draft, Path target) throws IOException {
        PosixFileAttributeView earlier = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (earlier != null && Files.exists(target)) {
            Files.createFile(
                    draft,
                    PosixFilePermissions.asFileAttribute(
                            earlier.readAttributes().permissions()));
        }
    }

    private static void discard(Path draft) {
        try {
            Files.deleteIfExists(draft);
        } catch (IOException e) {
            LoggerFactory.getLogger(WholeFile.class).warn("Could not remove {}: {}", draft, e.toString());
        }
    }
}
