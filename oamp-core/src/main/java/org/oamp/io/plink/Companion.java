package org.oamp.io.plink;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Source;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.io.table.text.TextFile;

/** A .bim, .fam, .pvar or .psam file: a line for each variant or person, perhaps below a header that names the fields. */
final class Companion {
    private static final int LEAST_FIELDS = 3;

    private Companion() {}

    /** The file beside the genotypes with the first of these extensions that there is. */
    static Path beside(Path genotypes, List<String> extensions) {
        String stem = genotypes.getFileName().toString().replaceFirst("(?i)(\\.[^.]*?)?(\\.gz)?$", "");
        String usual = extensions.get(0);
        return extensions.stream()
                .flatMap(extension -> Stream.of(extension, extension + ".gz", extension.toUpperCase(Locale.ROOT)))
                .map(ending -> genotypes.resolveSibling(stem + ending))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        Files.exists(genotypes.resolveSibling(stem + usual + ".zst"))
                                ? "its " + usual
                                        + " file is compressed with zstd; unpack it with plink2 --zst-decompress"
                                : "genotypes need their " + usual
                                        + " file, with the same name and in the same folder"));
    }

    /** Gives each line with the header, which is the last comment that has the key among its fields, or else empty. */
    static void read(Path file, String key, BiConsumer<List<String>, Row> visitor) throws IOException {
        try (Rows rows = new TextFile(Source.of(file), ReadOptions.defaults()).rows(' ', '#')) {
            List<String> header = List.of();
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.isComment() || row.field(0).startsWith("##")) {
                    List<String> words =
                            IntStream.range(0, row.size()).mapToObj(row::name).toList();
                    header = words.contains(key) && !row.startsWith('#') ? words : header;
                } else if (row.size() < (header.isEmpty() ? LEAST_FIELDS : header.size())) {
                    throw new InvalidInputException("line " + row.line() + " has too few fields");
                } else {
                    visitor.accept(header, row);
                }
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file.getFileName() + ": " + e.getMessage(), e);
        }
    }
}
