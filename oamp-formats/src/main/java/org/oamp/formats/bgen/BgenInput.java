package org.oamp.formats.bgen;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Source;

/** A BGEN file's numbers and texts in turn. No length that it states is believed beyond the file's own. */
final class BgenInput implements Closeable {
    private static final int BUFFER = 1 << 16;

    private final DataInputStream in;
    private final long mostBytes;
    private long place;

    BgenInput(Source source) throws IOException {
        mostBytes = source.mostBytes();
        in = new DataInputStream(new BufferedInputStream(source.open(), BUFFER));
    }

    static InvalidInputException damaged(String sign) {
        return new InvalidInputException("the file is damaged: " + sign + "; copy it again");
    }

    long place() {
        return place;
    }

    /** A little-endian number of this many bytes. */
    long unsigned(int bytes) throws IOException {
        advance(bytes);
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (long) in.readUnsignedByte() << (Byte.SIZE * i);
        }
        return value;
    }

    byte[] bytes(long count) throws IOException {
        advance(count);
        byte[] bytes = in.readNBytes((int) Math.min(count, Integer.MAX_VALUE));
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    /** A text behind its length, which takes this many bytes. */
    String text(int lengthBytes, int longest) throws IOException {
        long length = unsigned(lengthBytes);
        if (length > longest) {
            throw damaged("the name at byte " + place + " is said to have " + length + " letters");
        }
        return Normalizer.normalize(new String(bytes(length), StandardCharsets.UTF_8), Normalizer.Form.NFC);
    }

    void skip(long count) throws IOException {
        advance(count);
        in.skipNBytes(count);
    }

    void requireEnd() throws IOException {
        if (in.read() >= 0) {
            throw damaged("it goes on after its last variant");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void advance(long count) throws EOFException {
        place += count;
        if (place > mostBytes) {
            throw new EOFException();
        }
    }
}
