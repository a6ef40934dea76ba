package org.oamp.io.npy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.ByteRanges;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.RangedFile;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;

/** What {@code numpy.save} writes. */
public final class NpyFormat implements MatrixFormat {
    public static final String MAGIC = "\u0093NUMPY";

    @Override
    public boolean recognises(Source source) throws IOException {
        return source.startsWith(MAGIC);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        try (ReadableByteChannel bytes = source.channel()) {
            return NpyReader.read(bytes, source.mostBytes(), options.threads());
        }
    }

    @Override
    public Optional<RangedFile> ranged(String start, ByteRanges file, long size, Supplier<Path> companions)
            throws IOException {
        if (!start.startsWith(MAGIC)) {
            return Optional.empty();
        }
        NpyLayout layout = NpyLayout.of(
                NpyHeader.read(new ByteArrayInputStream(start.getBytes(StandardCharsets.ISO_8859_1))), size);
        return Optional.of(new RangedFile(layout, layout.outline(size > layout.end())));
    }
}
