package org.oamp.io.table.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Source;

/**
 * How a file's bytes stand for text.
 *
 * @param markLength the length of the byte-order mark, or zero
 */
record TextEncoding(Charset charset, int markLength) {
    /** UTF-32 comes first, because its mark starts with that of UTF-16. */
    private static final List<Charset> MARKED =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

    private static final int SAMPLE = 4096;

    /** By the byte-order mark, or else as given, or else UTF-16 if every other byte is zero, or else UTF-8. */
    static TextEncoding of(Source source, Optional<Charset> given) throws IOException {
        String start = source.start(SAMPLE);
        for (Charset charset : MARKED) {
            String mark = new String("\uFEFF".getBytes(charset), StandardCharsets.ISO_8859_1);
            if (start.startsWith(mark)) {
                return new TextEncoding(charset, mark.length());
            }
        }
        Charset charset = given.orElse(mostlyZero(start, 1) ? UTF_16LE : mostlyZero(start, 0) ? UTF_16BE : UTF_8);
        String text = new String(start.getBytes(StandardCharsets.ISO_8859_1), charset);
        long controls =
                text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
        if (controls > 2 + text.length() / 20) {
            throw new InvalidInputException(
                    "this is not text, nor any format that can be read; save it as .csv, .npy, .npz, .mtx, .xlsx or .bed");
        }
        return new TextEncoding(charset, 0);
    }

    private static boolean mostlyZero(String bytes, int parity) {
        int pairs = bytes.length() / 2;
        return IntStream.range(0, pairs)
                        .filter(i -> bytes.charAt(2 * i + parity) == 0)
                        .count()
                > pairs / 2;
    }
}
