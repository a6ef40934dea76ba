package org.oamp.spark.files;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Cells;
import org.oamp.data.storage.Encoding;
import org.oamp.io.MatrixFiles;
import org.oamp.io.spi.FileLayout;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.RangedFile;
import org.oamp.io.spi.Reading;

/**
 * One file of a matrix, once it has been looked at.
 *
 * @param entries how many cells it stores
 * @param layout null unless ranges of it can be read
 */
record PartFile(
        HadoopFile file,
        Outline outline,
        Encoding encoding,
        long entries,
        @Nullable FileLayout layout) implements Serializable {
    /** Reads only the header and the names of a plain .npy or .bed if ranges are allowed, and the whole of anything else. */
    static PartSurvey survey(HadoopFile file, ReadOptions options, boolean byRanges) throws IOException {
        try (LocalCopy copy = new LocalCopy(file)) {
            Optional<RangedFile> ranged = file.isFolder() || !byRanges
                    ? Optional.empty()
                    : MatrixFiles.ranged(file, file.size(), copy::companions);
            if (ranged.isPresent()) {
                FileLayout layout = ranged.get().layout();
                return PartSurvey.of(new PartFile(
                        file,
                        ranged.get().outline(),
                        layout.encoding(),
                        (long) layout.vectors() * layout.elements(),
                        layout));
            }
            try {
                PartFile part = whole(file, copy.read(options));
                return new PartSurvey(part, "", part.outline.rows() == 1 ? copy.loneRow(options) : null);
            } catch (InvalidInputException e) {
                List<String> loneRow = copy.loneRow(options);
                if (loneRow == null) {
                    throw e;
                }
                return new PartSurvey(null, String.valueOf(e.getMessage()), loneRow);
            }
        }
    }

    private static PartFile whole(HadoopFile file, Reading reading) {
        Cells cells = reading.dataset().cells();
        long[] entries = {0};
        cells.forEachStored((row, column, value) -> entries[0]++);
        return new PartFile(file, Outline.of(reading), cells.shards().encoding(), entries[0], null);
    }
}
