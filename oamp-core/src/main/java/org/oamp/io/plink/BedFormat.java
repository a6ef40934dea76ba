package org.oamp.io.plink;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.ByteRanges;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.RangedFile;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;

/** A PLINK 1 .bed file, with its .bim and .fam. */
public final class BedFormat implements MatrixFormat {
    @Override
    public boolean recognises(Source source) throws IOException {
        return !source.isFolder() && BedReader.recognises(source.start(BedLayout.START));
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(ReadSetting.CHROMOSOMES, ReadSetting.HARD_CALLS);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        return new BedReader(source.start(BedLayout.START), source.file()).read(source, options);
    }

    @Override
    public Optional<RangedFile> ranged(String start, ByteRanges file, long size, Supplier<Path> companions)
            throws IOException {
        return BedReader.recognises(start)
                ? Optional.of(new BedReader(start, companions.get()).ranged(file, size))
                : Optional.empty();
    }
}
