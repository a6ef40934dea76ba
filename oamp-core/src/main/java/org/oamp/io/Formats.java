package org.oamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.storage.StreamedLines;
import org.oamp.io.source.Reading;
import org.oamp.io.source.Source;
import org.oamp.io.source.StreamedFile;
import org.oamp.io.source.TemporaryCopy;
import org.oamp.io.table.Labels;
import org.oamp.io.table.Rows;
import org.oamp.io.table.TextFile;
import org.oamp.io.table.Workbook;

/** Hands a file to its reader, by its first bytes and never by its name. */
final class Formats {
    private static final String ZIP_MAGIC = "PK\3\4";
    private static final int LONGEST_MAGIC = 16;

    /** Formats that people may well bring, by their first bytes. */
    private static final Map<String, String> FOREIGN = Map.of(
            "\u0089HDF", "an HDF5 file, such as .h5 or .h5ad; save the matrix as .npy, sparse .npz or .mtx",
            "\u00d0\u00cf\u0011\u00e0", "an old .xls workbook, or one with a password; save it as plain .xlsx or .csv",
            "PAR1\u0015", "a Parquet file; save the table as .csv or .npy",
            "MATLAB 5.0 MAT", "a MATLAB file; save the matrix as .csv",
            "X\n\0\0\0", "an R object; save it with write.csv",
            "RDX3\n", "an R workspace; save the matrix with write.csv",
            "BZh91AY", "compressed with bzip2; unpack it, or use gzip",
            "\u00fd7zXZ", "compressed with xz; unpack it, or use gzip",
            "(\u00b5/\u00fd", "compressed with zstd; unpack it, or use gzip");

    private Formats() {}

    static Reading read(Path file, ReadOptions options) throws IOException {
        Source source = Source.of(file);
        String start = checkedStart(source);
        if (start.startsWith(ZIP_MAGIC)) {
            return readZip(source, options);
        }
        if (options.sheet().isPresent()) {
            throw new InvalidInputException(
                    "only a workbook or an .npz file has parts to choose; leave out --sheet or --array");
        }
        Reading reading = readSingle(source, start, options);
        return source.gzipped() ? reading.within(reading.format(), "gzipped") : reading;
    }

    static Map<String, String> readLabels(Path file) throws IOException {
        Source source = Source.of(file);
        if (checkedStart(source).startsWith(ZIP_MAGIC)) {
            try (Workbook book = new Workbook(file, ReadOptions.defaults());
                    Rows rows = book.rows()) {
                return Labels.read(rows);
            }
        }
        try (Rows rows = new TextFile(source, ReadOptions.defaults()).words()) {
            return Labels.read(rows);
        }
    }

    private static Reading readSingle(Source source, String start, ReadOptions options) throws IOException {
        // Cells take at most four times their file's size, as bytes do when they become floats.
        if (!source.gzipped() && StreamedLines.areNeededFor(4.0 * source.mostBytes())) {
            StreamedFile file = new StreamedFile(source.file());
            Optional<RangedFile> large =
                    RangedFile.of(file, source.mostBytes(), source::file).filter(RangedFile::needsStreaming);
            if (large.isPresent()) {
                return large.get().streamedFrom(file, options.threads());
            }
        }
        if (start.startsWith(NpyHeader.MAGIC)) {
            return NpyReader.read(source, options.threads());
        }
        if (start.startsWith(PlinkReader.MAGIC)) {
            return new PlinkReader(start, source.file()).read(source, options.threads());
        }
        TextFile text = new TextFile(source, options);
        return MatrixMarketReader.recognises(text)
                ? MatrixMarketReader.read(text, source.mostBytes(), options.threads())
                : text.readTable();
    }

    private static Reading readZip(Source source, ReadOptions options) throws IOException {
        if (source.gzipped()) {
            // A zip file is read from its end.
            try (InputStream in = source.open();
                    TemporaryCopy copy = new TemporaryCopy(in)) {
                return readZip(new Source(copy.file(), false), options);
            }
        }
        try (Archive archive = new Archive(source.file())) {
            if (!archive.names().contains("[Content_Types].xml")) {
                return NpzReader.read(archive, options);
            }
            archive.verify();
        }
        try (Workbook book = new Workbook(source.file(), options)) {
            return book.readTable();
        }
    }

    private static String checkedStart(Source source) throws IOException {
        String start = source.start(LONGEST_MAGIC);
        if (start.isEmpty()) {
            throw new InvalidInputException("the file is empty");
        }
        FOREIGN.forEach((magic, advice) -> {
            if (start.startsWith(magic)) {
                throw new InvalidInputException("this is " + advice);
            }
        });
        return start;
    }
}
