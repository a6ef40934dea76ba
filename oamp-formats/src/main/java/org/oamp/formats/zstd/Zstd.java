package org.oamp.formats.zstd;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.oamp.io.spi.Decompressor;

/** Zstandard, as in a .pvar.zst and in BGEN 1.3. */
public final class Zstd implements Decompressor {
    /** The most that zstd --long can ask for. */
    private static final int LARGEST_WINDOW_BITS = 31;

    @Override
    public String extension() {
        return ".zst";
    }

    @Override
    public InputStream open(InputStream compressed) throws IOException {
        return new FilterInputStream(new ZstdInputStreamNoFinalizer(compressed).setLongMax(LARGEST_WINDOW_BITS)) {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            /** Damage is reported as it is for gzip. */
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                try {
                    return in.read(into, offset, length);
                } catch (IOException e) {
                    ZipException damage = new ZipException("zstd cannot unpack it");
                    damage.initCause(e);
                    throw damage;
                }
            }
        };
    }
}
