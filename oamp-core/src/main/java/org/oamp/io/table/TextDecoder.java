package org.oamp.io.table;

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

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final boolean tabsAsSpaces;
    private final Runnable onFallback;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer text = CharBuffer.allocate(2 * BUFFER).flip();
    private boolean ended;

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
    }
}
