package org.oamp.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.local.StreamedLines;
import org.oamp.io.parts.LocalFile;
import org.oamp.io.spi.Names;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.WarmUp;

/** What a front end needs around the files that it reads and writes. */
public final class FileWork {
    private FileWork() {}

    /** Writes the file with this number. */
    public interface WriteTask {
        void write(int file) throws IOException;
    }

    /** Starts compiling the arithmetic in the background, for a matrix that is about to be read. */
    public static void warmUp() {
        WarmUp.DOUBLES.start();
    }

    /** Whether a matrix of so many bytes might be read from its file on every pass. */
    public static boolean isStreamed(long bytes) {
        return StreamedLines.areNeededFor((double) bytes);
    }

    /** A few of the names, as the readers' messages list them. */
    public static String listed(Collection<String> names) {
        return Names.listed(names);
    }

    /** What messages call the files of one matrix. */
    public static String nameOf(List<?> files) {
        return files.get(0) + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more");
    }

    /** The files that a folder or a PLINK prefix stands for, or none if it cannot be read. */
    public static List<Path> partsOf(Path input) {
        try {
            return LocalFile.partsAt(input).stream().map(LocalFile::path).toList();
        } catch (IOException | InvalidInputException unreadable) {
            return List.of();
        }
    }

    /** Writes several files side by side. */
    public static void writeAll(int count, int threads, WriteTask task) throws IOException {
        try (Workers workers = new Workers(threads)) {
            workers.map(count, file -> {
                try {
                    task.write(file);
                    return file;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
