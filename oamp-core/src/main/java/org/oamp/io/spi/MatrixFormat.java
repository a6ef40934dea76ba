package org.oamp.io.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.oamp.common.ReadOptions;

/** A kind of file that holds a matrix, found by {@link java.util.ServiceLoader}. No two may recognise the same file. */
public interface MatrixFormat {
    /** Judges a file, or a folder, by its content. It is asked of every input, so it must be quick and load no library. */
    boolean recognises(Source source) throws IOException;

    /** The settings that {@link #read} obeys. The others are applied to its result, or else named in a warning. */
    default Set<ReadSetting> settings() {
        return Set.of();
    }

    /** A refusal need not name the file. Genotypes must name everybody, but may store only the rows that are selected. */
    Reading read(Source source, ReadOptions options) throws IOException;

    /**
     * Checks a plain file and leaves its entries unread, if it is of this format and any range of it can be read.
     *
     * @param start its first bytes, as one character each
     * @param companions gives a local path for the file, beside which those with its other extensions can be found
     */
    default Optional<RangedFile> ranged(String start, ByteRanges file, long size, Supplier<Path> companions)
            throws IOException {
        return Optional.empty();
    }
}
