package org.oamp.io.parts;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.oamp.io.spi.StreamedFile;

/** A file, a pipe or a folder on this machine. */
public record LocalFile(Path path, long size, boolean isFolder, StreamedFile bytes) implements Location<LocalFile> {
    /** See {@link Parts#at}. */
    public static List<LocalFile> partsAt(Path path) throws IOException {
        return Parts.at(ending -> at(path.getFileSystem().getPath(path + ending)));
    }

    @Override
    public String name() {
        return String.valueOf(path.getFileName());
    }

    @Override
    public List<LocalFile> children() throws IOException {
        List<LocalFile> children = new ArrayList<>();
        try (DirectoryStream<Path> entries =
                Files.newDirectoryStream(path, entry -> Parts.isVisible(String.valueOf(entry.getFileName())))) {
            for (Path entry : entries) {
                children.add(at(entry));
            }
        }
        return children;
    }

    @Override
    public void read(long start, long stride, int stretches, int length, ByteBuffer into) throws IOException {
        bytes.read(start, stride, stretches, length, into);
    }

    @Override
    public String toString() {
        return path.toString();
    }

    private static LocalFile at(Path path) throws IOException {
        return new LocalFile(path, Files.size(path), Files.isDirectory(path), new StreamedFile(path));
    }
}
