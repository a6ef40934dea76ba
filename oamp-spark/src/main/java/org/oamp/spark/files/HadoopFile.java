package org.oamp.spark.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.util.SerializableConfiguration;
import org.oamp.io.parts.Location;
import org.oamp.io.parts.Parts;
import org.oamp.spark.blocks.Holdings;
import org.oamp.spark.blocks.Shared;

/**
 * A file or folder on any of Hadoop's file systems, as the driver and the executors both see it.
 *
 * @param modified its time when it was listed; a lost block is read again, so the file must not change
 */
public record HadoopFile(
        org.apache.hadoop.fs.Path path,
        long size,
        long modified,
        boolean isFolder,
        Shared<SerializableConfiguration> settings)
        implements Location<HadoopFile>, Serializable {
    private static final int BUFFER = 1 << 16;

    /** A location with no scheme is on Hadoop's default file system. */
    static HadoopFile at(String location, Holdings holdings) throws IOException {
        Configuration settings = holdings.spark().hadoopConfiguration();
        try {
            org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(location);
            return of(
                    path.getFileSystem(settings).getFileStatus(path),
                    holdings.share(new SerializableConfiguration(settings)));
        } catch (FileNotFoundException e) {
            throw new NoSuchFileException(location);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public String name() {
        return path.getName();
    }

    @Override
    public List<HadoopFile> children() throws IOException {
        return list(path, Parts::isVisible);
    }

    /** The entries of the same folder that have such a name. */
    List<HadoopFile> siblings(Predicate<String> named) throws IOException {
        return list(path.getParent(), named);
    }

    @Override
    public void read(long start, long stride, int stretches, int size, ByteBuffer into) throws IOException {
        boolean joined = stride == size;
        int bytes = joined ? stretches * size : size;
        try (FSDataInputStream in = open()) {
            for (int i = 0; i < (joined ? 1 : stretches); i++) {
                in.readFully(start + i * stride, into.array(), into.arrayOffset() + into.position(), bytes);
                into.position(into.position() + bytes);
            }
        }
    }

    /** Copies this file, or this folder's own files, into a folder on this machine. */
    Path copyTo(Path folder) throws IOException {
        Path copy = folder.resolve(name());
        if (isFolder) {
            Files.createDirectory(copy);
            for (HadoopFile child : children()) {
                if (!child.isFolder) {
                    child.copyTo(copy);
                }
            }
        } else {
            try (InputStream in = open()) {
                Files.copy(in, copy);
            }
        }
        return copy;
    }

    /** How messages name it. */
    @Override
    public String toString() {
        return path.toString().replaceFirst("^file:", "");
    }

    /** An object store may give one time in milliseconds when it lists a folder, and in whole seconds for the file itself. */
    static boolean isSameTime(long one, long other) {
        return one == other || ((one % 1000 == 0 || other % 1000 == 0) && Math.abs(one - other) < 1000);
    }

    private FSDataInputStream open() throws IOException {
        FileStatus now = system().getFileStatus(path);
        if (now.getLen() != size || !isSameTime(now.getModificationTime(), modified)) {
            throw new IOException("the file changed while it was in use");
        }
        return system().open(path, BUFFER);
    }

    private List<HadoopFile> list(org.apache.hadoop.fs.Path folder, Predicate<String> named) throws IOException {
        return Arrays.stream(system().listStatus(folder, entry -> named.test(entry.getName())))
                .map(status -> of(status, settings))
                .toList();
    }

    private FileSystem system() throws IOException {
        return path.getFileSystem(settings.get().value());
    }

    private static HadoopFile of(FileStatus status, Shared<SerializableConfiguration> settings) {
        return new HadoopFile(
                status.getPath(), status.getLen(), status.getModificationTime(), status.isDirectory(), settings);
    }
}
