package org.oamp.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.UUID;
import org.oamp.common.InvalidInputException;
import org.slf4j.LoggerFactory;

/** Writes a file so that it appears whole or not at all, and a failure leaves an earlier one as it was. */
public final class WholeFile {
    public static final String DRAFT_PREFIX = ".oamp-";

    private WholeFile() {}

    /** Writes to a draft, which then takes the file's place. */
    @FunctionalInterface
    public interface FileContents {
        void writeTo(Path draft) throws IOException;
    }

    /**
     * Tries the place of a file or folder by writing a little there, since permissions say nothing of a full disk.
     *
     * @param folder the nearest to it that exists
     * @throws InvalidInputException if that fails
     */
    public static void tryPlace(Path destination, Path folder) {
        Path trial = folder.resolve(draftName());
        Path file = trial.resolve(
                Objects.toString(destination.toAbsolutePath().normalize().getFileName(), "trial"));
        try {
            Files.createDirectory(trial);
            try {
                Files.write(file, new byte[1]);
            } finally {
                if (Files.exists(file)) {
                    discard(file);
                }
                discard(trial);
            }
        } catch (IOException e) {
            throw new InvalidInputException(
                    new WriteException(destination, e).getMessage() + "; choose another place", e);
        }
    }

    /** A hidden name that no other file has. */
    public static String draftName() {
        return DRAFT_PREFIX + UUID.randomUUID();
    }

    public static void write(Path file, FileContents contents) throws WriteException {
        WriteException.naming(file, named -> replace(named, contents));
    }

    private static void replace(Path file, FileContents contents) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path draft = Files.createDirectories(Objects.requireNonNull(target.getParent()))
                .resolve(draftName());
        Thread onInterrupt = new Thread(() -> discard(draft));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try {
            inheritPermissions(draft, target);
            contents.writeTo(draft);
            // Some file systems report a full disk only now. In a draft folder, no earlier file is at stake.
            if (!String.valueOf(target.getParent().getFileName()).startsWith(DRAFT_PREFIX)) {
                try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                    written.force(false);
                }
            }
            putInPlace(draft, target);
        } finally {
            discard(draft);
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        }
    }

    private static void putInPlace(Path draft, Path target) throws IOException {
        try {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            if (!Files.isRegularFile(target)) {
                throw e;
            }
            // A file that is mounted into a container cannot be replaced, only filled.
            try (OutputStream out = Files.newOutputStream(target)) {
                Files.copy(draft, out);
            }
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
