package org.oamp.io.table.text;

import com.sigpwned.chardet4j.ByteOrderMark;
import com.sigpwned.chardet4j.com.ibm.icu.text.CharsetDetector;
import com.sigpwned.chardet4j.io.BomAwareInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Source;

/** Turns bytes into text. ASCII needs no encoding, so one that is not known is detected in the first stretch that is more. */
final class TextDecoder extends Reader {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int SAMPLE = 1 << 17;

    /** ICU is this sure of UTF-16 for any bytes at all. */
    private static final int NO_EVIDENCE = 10;

    private final InputStream in;
    private final Consumer<Charset> listener;
    private @Nullable Reader text;

    /** A byte-order mark overrides the given encoding. The listener hears which is used, unless the text is ASCII. */
    TextDecoder(Source source, Optional<Charset> given, Consumer<Charset> listener) throws IOException {
        BomAwareInputStream marked = BomAwareInputStream.detect(source.open());
        in = new BufferedInputStream(marked, SAMPLE);
        this.listener = listener;
        marked.bom()
                .flatMap(ByteOrderMark::getCharsetIfSupported)
                .or(() -> given)
                .ifPresent(this::settle);
        if (text == null && source.start(2).contains("\0")) {
            detect();
        }
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        try {
            if (text != null) {
                return text.read(into, offset, length);
            }
            in.mark(SAMPLE);
            ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(Math.min(length, SAMPLE / 2)));
            CharsetDecoder ascii = StandardCharsets.US_ASCII.newDecoder();
            if (!ascii.decode(bytes, CharBuffer.wrap(into, offset, length), true)
                    .isError()) {
                return bytes.limit() == 0 ? -1 : bytes.limit();
            }
            in.reset();
            detect();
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

    private void detect() throws IOException {
        in.mark(SAMPLE);
        settle(Arrays.stream(
                        new CharsetDetector().setText(in.readNBytes(SAMPLE)).detectAll())
                .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() > NO_EVIDENCE)
                .map(match -> Charset.forName(match.getName()))
                .findFirst()
                .orElse(WESTERN));
        in.reset();
    }

    private void settle(Charset charset) {
        text = new InputStreamReader(in, charset.newDecoder().onUnmappableCharacter(CodingErrorAction.REPLACE));
        listener.accept(charset);
    }
}
