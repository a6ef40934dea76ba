package org.oamp.io.table.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.io.table.DeclaredTable;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.io.table.layout.TableParser;
import org.oamp.io.table.text.DelimitedRows.Dialect;

/** A file of delimited text, in any encoding. */
public final class TextFile {
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"#\r\n])\"?[\r\n]");
    private static final int SAMPLE = 1 << 16;

    private final Source source;
    private final ReadOptions options;
    private final String start;
    private int skipped;
    private volatile Charset charset = StandardCharsets.UTF_8;

    public TextFile(Source source, ReadOptions options) throws IOException {
        this.source = source;
        this.options = options;
        try (Reader text = decoded()) {
            CharBuffer sample = CharBuffer.allocate(SAMPLE);
            for (int count = 0; count >= 0 && sample.hasRemaining(); ) {
                count = text.read(sample);
            }
            start = sample.flip().toString();
        }
        if (start.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count() > 2 + start.length() / 20) {
            throw new InvalidInputException(
                    "this is not text, nor any format that can be read; save it as .csv, .npy, .npz, .mtx, .xlsx or .bed");
        }
        skipped = Math.max(options.skip(), hintedSeparator().isPresent() ? 1 : 0);
    }

    /** The first stretch of the text. */
    public String start() {
        return start;
    }

    /** Reads a table of numbers, working out whatever the options leave open. */
    public Reading readTable() throws IOException {
        skipped = Math.max(skipped, DeclaredTable.linesAboveTable(start, decoded()));
        Optional<Character> stated = options.separator().or(this::hintedSeparator);
        char separator = stated.isPresent() ? stated.get() : Separators.forNumbers(this::tableRows);
        TableParser.Traits traits =
                new TableParser.Traits(separator == ';', separator == ' ', source.gzipped() ? 0 : source.mostBytes());
        Reading reading = TableParser.read(() -> tableRows(separator), traits, options);
        String encoding = charset.equals(StandardCharsets.UTF_8) ? "" : " in " + charset;
        return reading.within("text", Separators.describe(separator) + encoding)
                .withWarningIf(
                        charset.equals(TextDecoder.WESTERN)
                                && options.encoding().isEmpty(),
                        "The text is not valid UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.");
    }

    /** The names in the only row, or none if there is no row. The NULs that a crash leaves are not blank text. */
    public Optional<List<String>> loneRow() throws IOException {
        try (Rows rows = tableRows(separatorOfWords())) {
            List<Row> first =
                    rows.take(2, 0, 0).stream().filter(row -> !row.isComment()).toList();
            return first.size() > 1 || start.contains("\0")
                    ? Optional.empty()
                    : Optional.of(first.stream()
                            .flatMap(row -> IntStream.range(0, row.size()).mapToObj(row::name))
                            .toList());
        }
    }

    /** The rows of a format whose separator and comment character are fixed. */
    public Rows rows(char separator, char comment) throws IOException {
        return open(new Dialect(separator, comment, false), 0);
    }

    /** The separator of a table that may have no numbers. */
    public char separatorOfWords() throws IOException {
        Optional<Character> stated = options.separator().or(this::hintedSeparator);
        return stated.isPresent() ? stated.get() : Separators.forWords(this::tableRows);
    }

    public Rows tableRows(char separator) throws IOException {
        boolean paddedQuotes =
                separator > ' ' && (start.contains(separator + " \"") || start.contains("\" " + separator));
        return open(new Dialect(separator, '#', paddedQuotes), skipped);
    }

    private Rows open(Dialect dialect, int lines) throws IOException {
        return new DelimitedRows(new SplittableText(decoded(), dialect.separator() == ' '), dialect, lines);
    }

    private Reader decoded() throws IOException {
        return new TextDecoder(source, options.encoding(), found -> charset = found);
    }

    private Optional<Character> hintedSeparator() {
        Matcher hint = EXCEL_HINT.matcher(start);
        return hint.lookingAt() ? Optional.of(hint.group(1).charAt(0)) : Optional.empty();
    }
}
