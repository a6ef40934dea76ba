package org.oamp.io.table.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.io.table.DeclaredTable;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.io.table.layout.TableParser;
import org.oamp.io.table.layout.TextTable;
import org.oamp.io.table.text.DelimitedRows.Dialect;

/** A file of delimited text, in any encoding. */
public final class TextFile {
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"#\r\n])\"?[\r\n]");
    private static final int SAMPLE = 1 << 16;

    private final Source source;
    private final ReadOptions options;
    private final TextEncoding encoding;
    private final String start;
    private int skipped;
    private volatile boolean guessedCodePage;

    public TextFile(Source source, ReadOptions options) throws IOException {
        this.source = source;
        this.options = options;
        encoding = TextEncoding.of(source, options.encoding());
        try (Reader text = new TextDecoder(source, encoding, false, () -> {})) {
            char[] sample = new char[SAMPLE];
            start = new String(sample, 0, text.read(sample));
        }
        skipped = Math.max(options.skip(), hintedSeparator().isPresent() ? 1 : 0);
    }

    /** The first stretch of the text. */
    public String start() {
        return start;
    }

    /** Reads a table of numbers, working out whatever the options leave open. */
    public Reading readTable() throws IOException {
        skipped = Math.max(
                skipped, DeclaredTable.linesAboveTable(start, new TextDecoder(source, encoding, false, () -> {})));
        Optional<Character> stated = options.separator().or(this::hintedSeparator);
        char separator = stated.isPresent() ? stated.get() : Separators.forNumbers(this::tableRows);
        TableParser.Traits traits =
                new TableParser.Traits(separator == ';', separator == ' ', source.gzipped() ? 0 : source.mostBytes());
        Reading reading = TableParser.read(() -> tableRows(separator), traits, options);
        String charset = encoding.charset().equals(StandardCharsets.UTF_8) ? "" : " in " + encoding.charset();
        return reading.within("text", Separators.describe(separator) + charset)
                .withWarningIf(
                        guessedCodePage,
                        "The text is not valid UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.");
    }

    /** Reads a table that may have no numbers. */
    public TextTable readText() throws IOException {
        char separator = separatorOfWords();
        return TableParser.readText(() -> tableRows(separator), separator == ';');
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

    private char separatorOfWords() throws IOException {
        Optional<Character> stated = options.separator().or(this::hintedSeparator);
        return stated.isPresent() ? stated.get() : Separators.forWords(this::tableRows);
    }

    private Rows tableRows(char separator) throws IOException {
        boolean paddedQuotes =
                separator > ' ' && (start.contains(separator + " \"") || start.contains("\" " + separator));
        return open(new Dialect(separator, '#', paddedQuotes), skipped);
    }

    private Rows open(Dialect dialect, int lines) throws IOException {
        Reader text = new TextDecoder(source, encoding, dialect.separator() == ' ', () -> guessedCodePage = true);
        return new DelimitedRows(text, dialect, lines);
    }

    private Optional<Character> hintedSeparator() {
        Matcher hint = EXCEL_HINT.matcher(start);
        return hint.lookingAt() ? Optional.of(hint.group(1).charAt(0)) : Optional.empty();
    }
}
