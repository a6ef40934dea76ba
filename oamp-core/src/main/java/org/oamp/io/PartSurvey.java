package org.oamp.io;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Entries;
import org.oamp.data.storage.Encoding;
import org.oamp.io.parts.Location;
import org.oamp.io.parts.PartFile;
import org.oamp.io.parts.Parts;
import org.oamp.io.spi.FileLayout;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.RangedFile;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.io.table.text.TextFile;

/**
 * What was found in one file. For an empty partition Spark writes only the header, and it takes the other parts to tell
 * that from a row of data or a fault.
 *
 * @param part null if the file was refused
 * @param loneRow the fields of a text's only row, none if it has no row, or null if it has more or is not text
 */
public record PartSurvey<F extends Location<F>>(
        @Nullable PartFile<F> part,
        String refusal,
        @Nullable List<String> loneRow) implements Serializable {
    /**
     * Reads only the header and the names of a plain .npy or .bed if ranges are allowed, and the whole of anything else.
     *
     * @param local gives a path on this machine, with the file's companions beside it, and with the file once it has been read
     */
    public static <F extends Location<F>> PartSurvey<F> of(
            F file, ReadOptions options, boolean byRanges, Supplier<Path> local, Supplier<Reading> whole) {
        // A pipe has no size, and can be read only once.
        Optional<RangedFile> ranged = byRanges && !file.isFolder() && file.size() > 0
                ? MatrixFiles.naming(file, () -> Formats.ranged(file, file.size(), local))
                : Optional.empty();
        if (ranged.isPresent()) {
            FileLayout layout = ranged.get().layout();
            Outline outline = ranged.get().outline();
            long entries = (long) layout.vectors() * layout.elements();
            return new PartSurvey<>(
                    new PartFile<>(file, outline, layout.encoding(), outline.rows(), entries, layout), "", null);
        }
        try {
            Reading reading = whole.get();
            Outline outline = Outline.of(reading);
            Entries stored = reading.dataset().entries();
            return new PartSurvey<>(
                    new PartFile<>(file, outline, stored.shards().encoding(), stored.rows(), entries(stored), null),
                    "",
                    outline.rows() == 1 ? loneRowOf(file, local, options) : null);
        } catch (InvalidInputException e) {
            List<String> loneRow = loneRowOf(file, local, options);
            if (loneRow == null) {
                throw e;
            }
            return new PartSurvey<>(null, String.valueOf(e.getMessage()), loneRow);
        }
    }

    /** The parts that hold data. */
    static <F extends Location<F>> List<PartFile<F>> parts(List<PartSurvey<F>> findings) {
        Optional<PartFile<F>> model = findings.stream()
                .filter(finding -> finding.loneRow == null)
                .findFirst()
                .map(PartSurvey::partOrRefusal);
        return findings.stream()
                .filter(finding -> model.isEmpty() || !finding.isOnlyHeaderOf(model.get()))
                .map(PartSurvey::partOrRefusal)
                .toList();
    }

    private static long entries(Entries stored) {
        if (stored.shards().encoding() != Encoding.SPARSE) {
            return (long) stored.rows() * stored.columns();
        }
        long[] entries = {0};
        stored.forEachStored((row, column, value) -> entries[0]++);
        return entries[0];
    }

    private static @Nullable List<String> loneRowOf(Location<?> file, Supplier<Path> local, ReadOptions options) {
        try {
            Path path = Parts.isGenotypes(file) ? null : local.get();
            return path != null && Files.isRegularFile(path)
                    ? new TextFile(Source.of(path), options).loneRow().orElse(null)
                    : null;
        } catch (IOException | InvalidInputException notText) {
            return null;
        }
    }

    private boolean isOnlyHeaderOf(PartFile<F> model) {
        List<String> names = model.outline().columnNames();
        return loneRow != null
                && (loneRow.isEmpty() || (!names.isEmpty() && new HashSet<>(loneRow).containsAll(names)));
    }

    private PartFile<F> partOrRefusal() {
        if (part == null) {
            throw new InvalidInputException(refusal);
        }
        return part;
    }
}
