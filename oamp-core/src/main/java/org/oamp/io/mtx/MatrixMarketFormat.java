package org.oamp.io.mtx;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.io.table.text.TextFile;

/** A Matrix Market file by itself. */
public final class MatrixMarketFormat implements MatrixFormat {
    /** Allows for a byte-order mark, and for the zeros of wide encodings. */
    private static final Pattern START = Pattern.compile("(?i)[\\s\\x80-\\xff]*%+\\s*MatrixMarket");

    private static final int START_BYTES = 1 << 10;

    @Override
    public boolean recognises(Source source) throws IOException {
        return !source.isFolder()
                && START.matcher(source.start(START_BYTES).replace("\0", "")).lookingAt();
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(ReadSetting.ENCODING);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        return MatrixMarketReader.read(new TextFile(source, options), source.mostBytes(), options.threads());
    }
}
