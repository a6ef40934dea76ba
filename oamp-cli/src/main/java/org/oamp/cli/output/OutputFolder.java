package org.oamp.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.slf4j.LoggerFactory;

/**
 * A folder of results that appears whole or not at all.
 *
 * <p>Files are written beside it and swapped in by renaming. It replaces only an empty folder, or one that holds nothing but
 * an earlier result of the same kind, which is told by a signed JSON file.
 */
public final class OutputFolder {
    private static final Pattern SIGNATURE = Pattern.compile("\\{\\s*\"program\"\\s*:\\s*\"oamp\"");

    private final Path given;
    private final Path target;
    private final String signedFile;
    private final Set<String> otherFiles;

    /** Writes the files into a folder that is not yet in its place. */
    @FunctionalInterface
    public interface Contents {
        void writeTo(Path staging) throws IOException;
    }

    private OutputFolder(Path given, Path target, String signedFile, Set<String> otherFiles) {
        this.given = given;
        this.target = target;
        this.signedFile = signedFile;
        this.otherFiles = otherFiles;
    }

    /** Checks the place now, before any work that would be lost. */
    public static OutputFolder at(Path path, String signedFile, Set<String> otherFiles) throws IOException {
        OutputFolder folder = new OutputFolder(
                path,
                Files.exists(path) ? path.toRealPath() : path.toAbsolutePath().normalize(),
                signedFile,
                otherFiles);
        folder.checkReplaceable();
        return folder;
    }

    /** The object with the signature in front. */
    public static Map<String, Object> signed(Map<String, Object> object) {
        Map<String, Object> signed = Json.object("program", "oamp");
        signed.putAll(object);
        return signed;
    }

    public void write(Contents contents) throws IOException {
        write(contents, Path.of("").toAbsolutePath());
    }

    void write(Contents contents, Path workingDirectory) throws IOException {
        Path parent = Files.createDirectories(Objects.requireNonNull(target.getParent()));
        Path staging = Files.createDirectory(parent.resolve(".oamp-" + UUID.randomUUID()));
        Thread onInterrupt = new Thread(() -> discard(staging));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try {
            copyPermissions(staging);
            contents.writeTo(staging);
            swapIn(staging, workingDirectory);
        } finally {
            discard(staging);
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        }
    }

    /** A folder that the user made private must stay so, since scores can identify people. */
    private void copyPermissions(Path staging) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(staging, PosixFileAttributeView.class);
        if (view != null && Files.isDirectory(target)) {
            view.setPermissions(Files.getPosixFilePermissions(target));
        }
    }

    private synchronized void swapIn(Path staging, Path workingDirectory) throws IOException {
        // The solve may have taken long enough for someone to put a file here.
        checkReplaceable();
        if (!Files.exists(target)) {
            Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
        } else if (Files.isSameFile(target, workingDirectory)) {
            // Renaming would leave the user's shell in a deleted folder.
            for (String name : otherFiles) {
                if (!Files.exists(staging.resolve(name))) {
                    Files.deleteIfExists(target.resolve(name));
                }
            }
            for (Path file : list(staging)) {
                Files.move(file, target.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        } else {
            Path earlier = staging.resolveSibling(staging.getFileName() + "-earlier");
            Files.move(target, earlier, StandardCopyOption.ATOMIC_MOVE);
            try {
                Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                Files.move(earlier, target, StandardCopyOption.ATOMIC_MOVE);
                throw e;
            }
            discard(earlier);
        }
    }

    private void checkReplaceable() throws IOException {
        Path existing = target;
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing)) {
            throw new InvalidInputException(existing + " is not a folder; choose another --out");
        }
        Path parent = existing.equals(target) ? target.getParent() : existing;
        if (parent == null || !Files.isWritable(parent) || !Files.isWritable(existing)) {
            throw new InvalidInputException(
                    "no permission to write " + given + " or the folder that holds it; choose another --out");
        }
        if (existing.equals(target)) {
            boolean ours = isSigned();
            for (Path file : list(target)) {
                String name = file.getFileName().toString();
                if (!ours
                        || !(name.equals(signedFile) || otherFiles.contains(name))
                        || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    throw new InvalidInputException(given + " holds other files, such as " + name
                            + ", and is left as it is; choose another --out");
                }
            }
        }
    }

    private boolean isSigned() throws IOException {
        Path file = target.resolve(signedFile);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return SIGNATURE
                    .matcher(new String(in.readNBytes(64), StandardCharsets.ISO_8859_1))
                    .lookingAt();
        }
    }

    private synchronized void discard(Path folder) {
        try {
            if (Files.exists(folder)) {
                for (Path file : list(folder)) {
                    Files.delete(file);
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(OutputFolder.class).warn("Could not remove {}: {}", folder, e.toString());
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
