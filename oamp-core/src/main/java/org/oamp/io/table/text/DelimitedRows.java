package org.oamp.io.table.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;

/** Splits text into rows. */
final class DelimitedRows implements Rows {
    /**
     * @param separator where it is a space, any run of them
     * @param paddedQuotes whether spaces may stand outside quotes, which needs a slower parser
     */
    record Dialect(char separator, char comment, boolean paddedQuotes) {}

    /** Such as #N/A and #DIV/0!, in any language. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/?A|NV|[¡¿]?[\\p{Lu}/0]{3,}[!?])");

    private final Dialect dialect;
    private final int skipped;
    private final Fields fields = new Fields();
    private final CsvReader<Row> csv;
    private final Iterator<Row> rows;

    /** The number of fields in the last row, if that was a name with numbers. */
    private int namedWidth;

    DelimitedRows(Reader text, Dialect dialect, int skipped) {
        this.dialect = dialect;
        this.skipped = skipped;
        csv = parser().commentStrategy(CommentStrategy.READ).build(fields, text);
        rows = csv.iterator();
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            if (fields.line() == 0) {
                csv.skipLines(skipped);
            }
            while (rows.hasNext()) {
                Row row = rows.next();
                if (row.characters() > 0) {
                    if (!row.isComment()) {
                        namedWidth = row.isFigure(row.size() - 1) && (!row.isFigure(0) || row.size() == namedWidth)
                                ? row.size()
                                : 0;
                    }
                    return isCodeFence(row) ? row.as(row.line(), Row.Kind.COMMENT) : row;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InvalidInputException refusal) {
                throw refusal;
            }
            throw new InvalidInputException(
                    fields.line() == 0
                            ? "there is nothing after the " + skipped + " lines that --skip passes over"
                            : "line " + fields.line()
                                    + " cannot be split into fields; check that its quotes are in pairs,"
                                    + " and each pair is around a whole field",
                    e);
        }
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    private CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(dialect.separator)
                .commentCharacter(dialect.comment)
                .trimWhitespacesAroundQuotes(dialect.paddedQuotes)
                .allowExtraFields(true)
                .allowMissingFields(true);
    }

    private static boolean isCodeFence(Row row) {
        return row.size() == 1 && row.field(0).startsWith("```");
    }

    /** A comment may be a header, or no comment at all, so it is split like any other line. */
    private Row splitComment(String comment, long line) {
        boolean tight = !comment.isEmpty() && !Character.isWhitespace(comment.charAt(0));
        try {
            Row whole = parser().ofSingleCsvRecord(new Fields(), dialect.comment + comment);
            if (SPREADSHEET_ERROR.matcher(whole.field(0)).matches()) {
                return whole.as(line, Row.Kind.TEXT);
            }
            boolean isNamedSo = whole.size() == namedWidth && whole.figures().length == namedWidth - 1;
            if ((tight || isNamedSo) && dialect.comment == '#' && goesOnWithNumbers(whole)) {
                return whole.as(line, Row.Kind.DOUBTFUL);
            }
            return parser().ofSingleCsvRecord(new Fields(), comment).as(line, Row.Kind.COMMENT);
        } catch (CsvParseException e) {
            return new Row.RowBuilder().build(line, Row.Kind.COMMENT);
        }
    }

    private static boolean goesOnWithNumbers(Row row) {
        return IntStream.range(1, row.size())
                .anyMatch(i -> Numbers.couldBeNumber(row.field(i))
                        || (!row.isBlank(i) && Double.isNaN(row.number(i, Numbers.PLAIN))));
    }

    private final class Fields extends AbstractBaseCsvCallbackHandler<Row> {
        private final Row.RowBuilder row = new Row.RowBuilder();
        private @Nullable Row comment;

        long line() {
            return getStartingLineNumber();
        }

        @Override
        protected void handleBegin(long line) {
            comment = null;
        }

        @Override
        protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
            if (quoted && length > 0 && text[offset + length - 1] == SplittableText.END) {
                throw new InvalidInputException("line " + line() + " opens a quote that is never closed");
            }
            if (length > 0 || quoted || dialect.separator != ' ') {
                row.add(text, offset, offset + length, quoted);
            }
        }

        @Override
        protected void handleComment(char[] text, int offset, int length) {
            String words = new String(text, offset, length);
            comment = words.isBlank() ? null : splitComment(words, line());
        }

        @Override
        protected Row buildRecord() {
            return Objects.requireNonNullElseGet(comment, () -> row.build(line(), Row.Kind.TEXT));
        }
    }
}
