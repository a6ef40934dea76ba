package org.oamp.io.table.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Source;

/** Decodes text in one pass. A byte that is not valid UTF-8 is taken from Windows-1252, and that is noted. */
final class TextDecoder extends Reader {
    /** Fills a last line that is added to the text. It is blank, so it shows only inside a quote that is never closed. */
    static final char END = '\u0003';

    private static final Charset FALLBACK = Charset.forName("windows-1252");
    private static final int BUFFER = 1 << 16;

    /** A spreadsheet may save all of its 2^20 rows, though they are blank. */
    private static final int MOST_BLANK_LINES = 1 << 21;

    private static final int MOST_BLANK_CHARACTERS = 1 << 28;

    /** Separators, quotes and the marks of comments, which leave a line as empty as spaces do. */
    private static final String BLANK_MARKS = ",;|\"#%";

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final boolean tabsAsSpaces;
    private final Runnable onFallback;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer text = CharBuffer.allocate(2 * BUFFER).flip();
    private boolean ended;
    private long blankLines;
    private long blankCharacters;

    TextDecoder(Source source, TextEncoding encoding, boolean tabsAsSpaces, Runnable onFallback) throws IOException {
        in = source.open();
        in.skipNBytes(encoding.markLength());
        decoder = encoding.charset().newDecoder();
        this.tabsAsSpaces = tabsAsSpaces;
        this.onFallback = onFallback;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!text.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, text.remaining());
        text.get(into, offset, count);
        for (int i = offset; tabsAsSpaces && i < offset + count; i++) {
            into[i] = into[i] == '\t' ? ' ' : into[i];
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        // A plain read stops at each member of a gzipped file, which would cut short the start that settles the
        // dialect.
        int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended = count == 0;
        bytes.limit(bytes.position() + count).rewind();
        text.clear();
        for (CoderResult result = decoder.decode(bytes, text, ended);
                result.isError();
                result = decoder.decode(bytes, text, ended)) {
            if (!decoder.charset().equals(StandardCharsets.UTF_8)) {
                throw new InvalidInputException(
                        "the text is not valid " + decoder.charset() + "; give its true encoding with --encoding");
            }
            text.put(new String(new byte[] {bytes.get()}, FALLBACK));
            onFallback.run();
        }
        text.put(ended ? "\n" + END + END : "").flip();
        checkNotEndlesslyBlank();
    }

    /** A small gzipped file can hold billions of blank lines. This stops at the first character of any other text. */
    private void checkNotEndlesslyBlank() {
        char[] decoded = text.array();
        for (int i = 0; i < text.limit(); i++) {
            char c = decoded[i];
            if (c > ' ' && BLANK_MARKS.indexOf(c) < 0) {
                blankLines = 0;
                blankCharacters = 0;
                return;
            }
            blankLines += c == '\n' || (c == '\r' && decoded[i + 1] != '\n') ? 1 : 0;
        }
        blankCharacters += text.limit();
        if (blankLines > MOST_BLANK_LINES || blankCharacters > MOST_BLANK_CHARACTERS) {
            throw new InvalidInputException(
                    "the text is empty for millions of lines or characters on end; remove the blank lines");
        }
    }
}
