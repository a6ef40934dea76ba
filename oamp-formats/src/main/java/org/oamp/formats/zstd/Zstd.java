package org.oamp.formats.zstd;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.oamp.io.spi.Decompressor;

/** Zstandard, as in a .pvar.zst and in BGEN 1.3. */
public final class Zstd implements Decompressor {
    @Override
    public String extension() {
        return ".zst";
    }

    @Override
    public InputStream open(InputStream compressed) {
        return new FilterInputStream(new ZstdInputStream(compressed)) {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            /** The library reports damage by exceptions of many types. */
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                try {
                    return in.read(into, offset, length);
                } catch (IOException | RuntimeException e) {
                    ZipException damage = new ZipException("zstd cannot unpack it");
                    damage.initCause(e);
                    throw damage;
                }
            }
        };
    }
}
