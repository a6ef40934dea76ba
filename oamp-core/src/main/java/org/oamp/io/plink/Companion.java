package org.oamp.io.plink;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Decompressor;
import org.oamp.io.spi.Source;
import org.oamp.io.spi.TemporaryCopy;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.io.table.text.TextFile;

/** A file beside genotypes: a line for each variant or person, perhaps below a header that names the fields. */
final class Companion {
    private Companion() {}

    /** The file beside the genotypes with the first of these extensions that there is. */
    static Optional<Path> find(Path genotypes, List<String> extensions) {
        String stem = genotypes.getFileName().toString().replaceFirst("(?i)(\\.[^.]*?)?(\\.gz)?$", "");
        return extensions.stream()
                .flatMap(extension ->
                        Stream.of(extension, extension + ".gz", extension + ".zst", extension.toUpperCase(Locale.ROOT)))
                .map(ending -> genotypes.resolveSibling(stem + ending))
                .filter(Files::exists)
                .findFirst();
    }

    static Path beside(Path genotypes, List<String> extensions) {
        return find(genotypes, extensions)
                .orElseThrow(() -> new InvalidInputException("genotypes need their " + extensions.get(0)
                        + " file, with the same name and in the same folder"));
    }

    /** Gives each line with the header, which is the last comment that has the key among its fields, or else empty. */
    static void read(Path file, String key, int leastFields, BiConsumer<List<String>, Row> visitor) throws IOException {
        try {
            if (file.toString().endsWith(".zst")) {
                try (InputStream compressed = Files.newInputStream(file);
                        InputStream in = decompressor(file).open(compressed);
                        TemporaryCopy text = new TemporaryCopy(in)) {
                    readText(text.file(), key, leastFields, visitor);
                }
            } else {
                readText(file, key, leastFields, visitor);
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file.getFileName() + ": " + e.getMessage(), e);
        } catch (ZipException | EOFException e) {
            throw new InvalidInputException(file.getFileName() + " is damaged or cut short; copy it again", e);
        }
    }

    private static Decompressor decompressor(Path file) {
        return ServiceLoader.load(Decompressor.class, Companion.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .filter(installed -> file.toString().endsWith(installed.extension()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "zstd is read only by the module oamp-formats; unpack it with plink2 --zst-decompress"));
    }

    private static void readText(Path file, String key, int leastFields, BiConsumer<List<String>, Row> visitor)
            throws IOException {
        try (Rows rows = new TextFile(Source.of(file), ReadOptions.defaults()).rows(' ', '#')) {
            List<String> header = List.of();
            for (Row row = rows.next(); row != null; row = rows.next()) {
                List<String> words = wordsOfComment(row);
                if (words.contains(key) && !words.get(0).startsWith("#")) {
                    header = words;
                } else if (!row.isComment() && !row.field(0).startsWith("##")) {
                    if (row.size() < (header.isEmpty() ? leastFields : header.size())) {
                        throw new InvalidInputException("line " + row.line() + " has too few fields");
                    }
                    visitor.accept(header, row);
                }
            }
        }
    }

    /** A line that starts with a # and goes on with a number is not marked as a comment, and still has its #. */
    private static List<String> wordsOfComment(Row row) {
        return row.isComment() || row.startsWith('#')
                ? IntStream.range(0, row.size())
                        .mapToObj(j -> row.name(j).substring(j == 0 && !row.isComment() ? 1 : 0))
                        .toList()
                : List.of();
    }
}
