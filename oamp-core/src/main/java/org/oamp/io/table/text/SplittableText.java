package org.oamp.io.table.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.regex.Pattern;
import org.oamp.common.InvalidInputException;

/** Prepares text for being split into fields, a stretch at a time. */
final class SplittableText extends Reader {
    /** Fills a last line that is added to the text. It is blank, so it shows only inside a quote that is never closed. */
    static final char END = '\u0003';

    private static final int STRETCH = 1 << 16;

    /** A spreadsheet may save all of its 2^20 rows, though they are blank. */
    private static final int MOST_BLANK_LINES = 1 << 21;

    private static final int MOST_BLANK_CHARACTERS = 1 << 28;

    /** Separators, quotes and the marks of comments leave a line as empty as spaces do. */
    private static final Pattern BLANK = Pattern.compile("[\\x00- ,;|\"#%]*+");

    /** A word that opens a line with that line's only quote, as among word vectors. */
    private static final Pattern LONE_QUOTE = Pattern.compile("(?m)^\"[^\"\\s]*+(?= [^\"\\r\\n]*+$)");

    private final BufferedReader source;
    private final boolean spaced;
    private final char[] buffer = new char[STRETCH];
    private Reader text = Reader.nullReader();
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
        int filled = source.read(buffer);
        ended = filled < 0;
        String stretch = ended ? "\n" + END + END : new String(buffer, 0, filled);
        boolean blank = BLANK.matcher(stretch).matches();
        blankLines = blank ? blankLines + stretch.lines().count() : 0;
        blankCharacters = blank ? blankCharacters + stretch.length() : 0;
        // A small gzipped file can hold billions of blank lines.
        if (blankLines > MOST_BLANK_LINES || blankCharacters > MOST_BLANK_CHARACTERS) {
            throw new InvalidInputException(
                    "the text is empty for millions of lines or characters on end; remove the blank lines");
        }
        if (spaced) {
            String rest = blank ? null : source.readLine();
            stretch = (rest == null ? stretch : stretch + rest + "\n").replace('\t', ' ');
            stretch = stretch.contains("\"") ? LONE_QUOTE.matcher(stretch).replaceAll("\"\"$0\"") : stretch;
        }
        text = new StringReader(stretch);
        return read(into, offset, length);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
