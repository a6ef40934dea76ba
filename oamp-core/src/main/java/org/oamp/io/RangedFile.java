package org.oamp.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.oamp.data.Cells;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.LocalShards;
import org.oamp.data.storage.StreamedLines;
import org.oamp.data.storage.VectorSink;
import org.oamp.io.source.ByteRanges;
import org.oamp.io.source.Outline;
import org.oamp.io.source.Reading;
import org.oamp.numerics.kernel.Workers;

/**
 * A .npy or .bed file that has been checked, but whose cells are still to be read.
 */
public record RangedFile(FileLayout layout, Outline outline) {
    /** Enough for the longest header that is accepted. */
    private static final int START_BYTES = 1 << 17;

    /**
     * Empty for a file of any other format, or a compressed one.
     *
     * @param companions gives a local path for the file, beside which those with its other extensions can be found
     */
    public static Optional<RangedFile> of(ByteRanges file, long size, Supplier<Path> companions) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(size, START_BYTES));
        file.read(0, bytes.capacity(), 1, bytes.capacity(), bytes);
        String start = new String(bytes.array(), StandardCharsets.ISO_8859_1);
        if (start.startsWith(NpyHeader.MAGIC)) {
            NpyLayout layout = NpyLayout.of(NpyHeader.read(new ByteArrayInputStream(bytes.array())), size);
            return Optional.of(new RangedFile(layout, layout.outline(size > layout.end())));
        }
        if (start.startsWith(PlinkReader.MAGIC)) {
            return Optional.of(new PlinkReader(start, companions.get()).ranged(file, size));
        }
        return Optional.empty();
    }

    /** Whether the cells are too many for the heap. */
    boolean needsStreaming() {
        return StreamedLines.areNeededFor(layout.encoding().bytesPerEntry() * layout.vectors() * layout.elements());
    }

    /** Leaves the cells on disk, to be read again on every pass. */
    Reading streamedFrom(ByteRanges file, int threads) {
        boolean along = layout.linesAreRows() == layout.vectorsAreRows();
        int length = Math.min(layout.vectors(), layout.elements());
        Lines lines =
                new StreamedLines(Math.max(layout.vectors(), layout.elements()), length, layout.encoding(), window -> {
                    try {
                        layout.read(
                                file,
                                along
                                        ? new FileLayout.Part(window.from(), window.size(), 0, length)
                                        : new FileLayout.Part(0, length, window.from(), window.size()),
                                new VectorSink(window.lines(), along));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
        try (Workers workers = new Workers(threads)) {
            return outline.with(Cells.of(new LocalShards(lines), layout.linesAreRows(), workers))
                    .with("streamed from disk");
        }
    }
}
