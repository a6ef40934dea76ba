package org.oamp.io.spi;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.oamp.data.Entries;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.local.LocalShards;
import org.oamp.data.storage.local.StreamedLines;
import org.oamp.numerics.kernel.Workers;

/** A file that has been checked, but whose entries are still to be read. */
public record RangedFile(FileLayout layout, Outline outline) {
    /** Whether the entries are too many for the heap. */
    public boolean needsStreaming() {
        return StreamedLines.areNeededFor(layout.encoding().bytesPerEntry() * layout.vectors() * layout.elements());
    }

    /** Leaves the entries on disk, to be read again on every pass. */
    public Reading streamedFrom(ByteRanges file, int threads) {
        int length = Math.min(layout.vectors(), layout.elements());
        Lines lines =
                new StreamedLines(Math.max(layout.vectors(), layout.elements()), length, layout.encoding(), window -> {
                    try {
                        layout.readLines(file, layout.lineAxis(), window.from(), window.lines());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
        try (Workers workers = new Workers(threads)) {
            return outline.with(Entries.of(new LocalShards(lines), layout.lineAxis(), workers))
                    .with("streamed from disk");
        }
    }
}
