package org.oamp.io.table.text;

import com.sigpwned.chardet4j.ByteOrderMark;
import com.sigpwned.chardet4j.com.ibm.icu.text.CharsetDetector;
import com.sigpwned.chardet4j.io.BomAwareInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Source;

/** Turns bytes into text. ASCII needs no encoding, so one that is not known is detected in the first stretch that is more. */
final class TextDecoder extends Reader {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int STRETCH = 1 << 16;

    /** ICU is this sure of UTF-16 for any bytes at all. */
    private static final int NO_EVIDENCE = 10;

    private final InputStream in;
    private final Consumer<Charset> listener;
    private Reader text = Reader.nullReader();
    private boolean settled;

    /** A byte-order mark overrides the given encoding. The listener hears which is used, unless the text is ASCII. */
    TextDecoder(Source source, Optional<Charset> given, Consumer<Charset> listener) throws IOException {
        BomAwareInputStream marked = BomAwareInputStream.detect(source.open());
        in = new BufferedInputStream(marked, 2 * STRETCH);
        this.listener = listener;
        marked.bom()
                .flatMap(ByteOrderMark::getCharsetIfSupported)
                .or(() -> given)
                .ifPresent(this::settle);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        try {
            int count = text.read(into, offset, length);
            if (count >= 0 || settled) {
                return count;
            }
            // The second stretch completes any character that the first cuts.
            in.mark(2 * STRETCH);
            String start = new String(in.readNBytes(STRETCH), StandardCharsets.US_ASCII);
            text = new StringReader(start);
            settled = start.isEmpty();
            if (start.indexOf('\uFFFD') >= 0 || start.indexOf(0) >= 0) {
                in.reset();
                byte[] sample = in.readNBytes(2 * STRETCH);
                in.reset();
                settle(Arrays.stream(new CharsetDetector().setText(sample).detectAll())
                        .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() > NO_EVIDENCE)
                        .map(match -> Charset.forName(match.getName()))
                        .findFirst()
                        .orElse(WESTERN));
            }
            return read(into, offset, length);
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(
                    "the text is not all of one valid encoding; give its true one with --encoding", e);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void settle(Charset charset) {
        text = new InputStreamReader(in, charset.newDecoder().onUnmappableCharacter(CodingErrorAction.REPLACE));
        settled = true;
        listener.accept(charset);
    }
}
