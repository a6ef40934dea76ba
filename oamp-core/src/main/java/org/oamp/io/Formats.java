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
import org.oamp.io.sheet.TextTable;
import org.oamp.io.spi.Archive;
import org.oamp.io.spi.ByteRanges;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.RangedFile;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.io.spi.StreamedFile;
import org.oamp.io.spi.TemporaryCopy;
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

    private static final Set<ReadSetting> TEXT_SETTINGS = EnumSet.range(ReadSetting.SEPARATOR, ReadSetting.LONG);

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
                return TextTable.read(book.rows(), false);
            }
        }
        TextFile text = new TextFile(source, ReadOptions.defaults());
        char separator = text.separatorOfWords();
        return TextTable.read(text.tableRows(separator), separator == ';');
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
                return read(own -> format.read(source, own), format.settings(), options);
            }
        }
        UnreadFormats.refuse(source);
        return read(own -> new TextFile(source, own).readTable(), TEXT_SETTINGS, options);
    }

    private interface SourceReader {
        Reading read(ReadOptions options) throws IOException;
    }

    /** Only a table can be long, or hold other things than its entries. */
    private static Reading read(SourceReader reader, Set<ReadSetting> obeyed, ReadOptions options) throws IOException {
        if (!obeyed.contains(ReadSetting.LONG)) {
            return Refinement.apply(reader.read(options), obeyed, options);
        }
        Set<ReadSetting> done = EnumSet.copyOf(obeyed);
        Reading table;
        if (options.longColumns().isEmpty()) {
            table = LongTable.noted(PairedColumns.checked(reader.read(options), options));
        } else {
            table = LongTable.widened(reader.read(LongTable.ofLines(options)), options);
            done.removeAll(Set.of(ReadSetting.COLUMNS, ReadSetting.IGNORE_COLUMNS));
        }
        int bounded = table.dataset().limits().size();
        return Refinement.apply(
                table.withWarningIf(
                        bounded > 0,
                        "Entries that start with < were read as gaps below their limits: " + bounded + " of them."),
                done,
                options);
    }
}
