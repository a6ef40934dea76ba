package org.oamp.io.table.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.util.regex.Pattern;
import org.oamp.common.InvalidInputException;

/** Prepares text for being split into fields, a stretch at a time. */
final class SplittableText extends Reader {
    /** Fills a last line that is added to the text. It is blank, so it shows only inside a quote that is never closed. */
    static final char END = '\u0003';

    /** A spreadsheet may save all of its 2^20 rows, though they are blank. */
    private static final int MOST_BLANK_LINES = 1 << 21;

    private static final int MOST_BLANK_CHARACTERS = 1 << 28;

    /** Separators, quotes and the marks of comments leave a line as empty as spaces do. */
    private static final Pattern BLANK = Pattern.compile("[\\x00- ,;|\"#%]*+");

    /** A word that opens a line with that line's only quote, as among word vectors. */
    private static final Pattern LONE_QUOTE = Pattern.compile("(?m)(?<=[\\r\\n])\"[^\"\\s]*+(?= [^\"\\r\\n]*+$)");

    private final BufferedReader source;
    private final boolean spaced;
    private Reader text = Reader.nullReader();
    private char last = '\n';
    private boolean ended;
    private long blankLines;
    private long blankCharacters;

    /** Where spaces separate the fields, so do tabs. */
    SplittableText(Reader source, boolean spaced) {
        this.source = new BufferedReader(source);
        this.spaced = spaced;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = text.read(into, offset, length);
        if (count >= 0 || ended) {
            return count;
        }
        count = source.read(into, offset, length);
        if (count < 0) {
            ended = true;
            text = new StringReader("\n" + END + END);
            return read(into, offset, length);
        }
        CharBuffer stretch = CharBuffer.wrap(into, offset, count);
        boolean blank = BLANK.matcher(stretch).matches();
        blankLines = blank ? blankLines + stretch.toString().lines().count() : 0;
        blankCharacters = blank ? blankCharacters + count : 0;
        // A small gzipped file can hold billions of blank lines.
        if (blankLines > MOST_BLANK_LINES || blankCharacters > MOST_BLANK_CHARACTERS) {
            throw new InvalidInputException(
                    "the text is empty for millions of lines or characters on end; remove the blank lines");
        }
        boolean quotes = false;
        for (int i = offset; spaced && i < offset + count; i++) {
            into[i] = into[i] == '\t' ? ' ' : into[i];
            quotes |= into[i] == '"';
        }
        if (!quotes) {
            last = into[offset + count - 1];
            return count;
        }
        String rest = source.readLine();
        String lines = last + stretch.toString() + (rest == null ? "" : rest.replace('\t', ' ') + "\n");
        text = new StringReader(LONE_QUOTE.matcher(lines).replaceAll("\"\"$0\"").substring(1));
        last = '\n';
        return read(into, offset, length);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
