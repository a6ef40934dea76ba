package org.oamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Supplier;
import org.oamp.common.ReadOptions;
import org.oamp.data.storage.local.StreamedLines;
import org.oamp.io.spi.Archive;
import org.oamp.io.spi.ByteRanges;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.RangedFile;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.io.spi.StreamedFile;
import org.oamp.io.spi.TemporaryCopy;
import org.oamp.io.table.layout.TextTable;
import org.oamp.io.table.text.TextFile;
import org.oamp.io.table.workbook.Workbook;

/** Hands a file to the format that recognises it. Text has no mark of its own, so a table is whatever is left. */
final class Formats {
    /** Enough for the longest header that is accepted. */
    private static final int START_BYTES = 1 << 17;

    private static final List<MatrixFormat> INSTALLED =
            ServiceLoader.load(MatrixFormat.class, Formats.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private static final Set<ReadSetting> TEXT_SETTINGS = EnumSet.range(ReadSetting.SEPARATOR, ReadSetting.COLUMNS);

    private Formats() {}

    static Reading read(Path file, ReadOptions options) throws IOException {
        Source source = Source.of(file, options.progress());
        if (source.gzipped() && source.startsWith(Archive.MAGIC)) {
            // A zip file is read from its end.
            try (InputStream in = source.open();
                    TemporaryCopy copy = new TemporaryCopy(in)) {
                return read(copy.file(), options);
            }
        }
        Reading reading = read(source, options);
        return source.gzipped() ? reading.within(reading.format(), "gzipped") : reading;
    }

    static TextTable readText(Path file) throws IOException {
        Source source = Source.of(file);
        UnreadFormats.refuse(source);
        if (source.startsWith(Archive.MAGIC)) {
            try (Workbook book = new Workbook(file, ReadOptions.defaults())) {
                return book.readText();
            }
        }
        return new TextFile(source, ReadOptions.defaults()).readText();
    }

    static Optional<RangedFile> ranged(ByteRanges file, long size, Supplier<Path> companions) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(size, START_BYTES));
        file.read(0, bytes.capacity(), 1, bytes.capacity(), bytes);
        String start = new String(bytes.array(), StandardCharsets.ISO_8859_1);
        for (MatrixFormat format : INSTALLED) {
            Optional<RangedFile> ranged = format.ranged(start, file, size, companions);
            if (ranged.isPresent()) {
                return ranged;
            }
        }
        return Optional.empty();
    }

    private static Reading read(Source source, ReadOptions options) throws IOException {
        // Cells take at most four times their file's size, as bytes do when they become floats.
        if (!source.gzipped() && !source.isFolder() && StreamedLines.areNeededFor(4.0 * source.mostBytes())) {
            StreamedFile file = new StreamedFile(source.file());
            Optional<RangedFile> large =
                    ranged(file, source.mostBytes(), source::file).filter(RangedFile::needsStreaming);
            if (large.isPresent()) {
                return Refinement.ofWhole(large.get().streamedFrom(file, options.threads()), options);
            }
        }
        for (MatrixFormat format : INSTALLED) {
            if (format.recognises(source)) {
                return Refinement.apply(format.read(source, options), format.settings(), options);
            }
        }
        UnreadFormats.refuse(source);
        return Refinement.apply(new TextFile(source, options).readTable(), TEXT_SETTINGS, options);
    }
}
