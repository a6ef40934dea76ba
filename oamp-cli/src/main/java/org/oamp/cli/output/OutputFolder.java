package org.oamp.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.WholeFile;
import org.oamp.io.WriteException;
import org.slf4j.LoggerFactory;

/**
 * A folder of results that appears whole or not at all.
 *
 * <p>Files are written beside it and swapped in by renaming. A folder that must stay, such as a mount point, has them written
 * inside it and moved up. It replaces only an empty folder, or one that holds nothing but an earlier result of the same kind,
 * which is told by a signed JSON file.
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
        WholeFile.tryPlace(path, folder.nearestExisting());
        return folder;
    }

    /** The object with the signature in front. */
    public static Map<String, Object> signed(Map<String, Object> object) {
        Map<String, Object> signed = Json.object("program", "oamp");
        signed.putAll(object);
        return signed;
    }

    /** Writes one of the files. */
    public static void writeText(Path file, String text) throws WriteException {
        WriteException.naming(file, named -> Files.writeString(named, text));
    }

    public void write(Contents contents) throws IOException {
        write(contents, Path.of("").toAbsolutePath());
    }

    void write(Contents contents, Path workingDirectory) throws IOException {
        try {
            Path staging = stage(workingDirectory);
            Thread onInterrupt = new Thread(() -> discard(staging));
            Runtime.getRuntime().addShutdownHook(onInterrupt);
            try {
                contents.writeTo(staging);
                swapIn(staging);
            } finally {
                discard(staging);
                Runtime.getRuntime().removeShutdownHook(onInterrupt);
            }
        } catch (IOException e) {
            throw new WriteException(
                    e instanceof WriteException one ? given.resolve(one.file().getFileName()) : given, e);
        }
    }

    /** A new folder beside the target if that can be replaced whole, and otherwise inside it. */
    private Path stage(Path workingDirectory) throws IOException {
        String name = WholeFile.draftName();
        if (!Files.exists(target)) {
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            return Files.createDirectory(target.resolveSibling(name));
        }
        // Renaming would leave the user's shell in a deleted folder.
        boolean mustStay = Files.isSameFile(target, workingDirectory)
                || list(target).stream().anyMatch(OutputFolder::isLeftAlone);
        Path inside = Files.createDirectory(target.resolve(name));
        Path beside = target.resolveSibling(name);
        // Nothing can be renamed out of a mount point, or into a folder that is closed to us.
        if (mustStay || !renames(inside, beside)) {
            return inside;
        }
        copyPermissions(beside);
        return beside;
    }

    /** A folder that the user made private must stay so, since scores can identify people. */
    private void copyPermissions(Path staging) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(staging, PosixFileAttributeView.class);
        if (view != null) {
            view.setPermissions(Files.getPosixFilePermissions(target));
        }
    }

    private synchronized void swapIn(Path staging) throws IOException {
        // The solve may have taken long enough for someone to put a file here.
        checkReplaceable();
        Path earlier = staging.resolveSibling(staging.getFileName() + "-earlier");
        Map<Path, Path> moves = new LinkedHashMap<>();
        if (Files.exists(target) && (staging.startsWith(target) || !renames(target, earlier))) {
            Files.createDirectory(earlier);
            // The signed file leaves first and comes last, so that it never stands beside a part of a result.
            Comparator<Path> signedLast = Comparator.comparing(file -> file.endsWith(signedFile));
            list(target).stream()
                    .filter(file -> !isLeftAlone(file))
                    .sorted(signedLast.reversed())
                    .forEach(file -> moves.put(file, earlier.resolve(file.getFileName())));
            list(staging).stream()
                    .sorted(signedLast)
                    .forEach(file -> moves.put(file, target.resolve(file.getFileName())));
        } else {
            moves.put(staging, target);
        }
        Deque<Path> moved = new ArrayDeque<>();
        try {
            for (Map.Entry<Path, Path> move : moves.entrySet()) {
                Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
                moved.push(move.getKey());
            }
        } catch (IOException e) {
            for (Path from : moved) {
                Files.move(Objects.requireNonNull(moves.get(from)), from, StandardCopyOption.ATOMIC_MOVE);
            }
            if (Files.exists(earlier) && !Files.exists(target)) {
                Files.move(earlier, target, StandardCopyOption.ATOMIC_MOVE);
            }
            discard(earlier);
            throw e;
        }
        discard(earlier);
    }

    private static boolean renames(Path from, Path to) {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException fixedInPlace) {
            return false;
        }
    }

    /** What a new volume holds, and the drafts of a run that goes on or was killed. */
    private static boolean isLeftAlone(Path entry) {
        String name = entry.getFileName().toString();
        return name.equals("lost+found") || name.startsWith(WholeFile.DRAFT_PREFIX);
    }

    private Path nearestExisting() {
        Path existing = target;
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        return existing;
    }

    private void checkReplaceable() throws IOException {
        Path existing = nearestExisting();
        if (!Files.isDirectory(existing)) {
            throw new InvalidInputException(existing + " is not a folder; choose another --out");
        }
        if (existing.equals(target)) {
            boolean ours = isSigned();
            for (Path file : list(target)) {
                String name = file.getFileName().toString();
                boolean result = ours
                        && (name.equals(signedFile) || otherFiles.contains(name))
                        && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
                if (!result && !isLeftAlone(file)) {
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
