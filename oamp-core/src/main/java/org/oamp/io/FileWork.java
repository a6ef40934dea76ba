package org.oamp.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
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

    /** A few of the names, as the readers' messages list them. */
    public static String listed(Collection<String> names) {
        return Names.listed(names);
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
