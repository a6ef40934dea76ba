package org.oamp.io.npy;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.Set;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Archive;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;

/** Reads what {@code numpy.savez} wrote: the only array or a chosen one, or the parts of a sparse matrix. */
public final class NpzFormat implements MatrixFormat {
    private static final String SUFFIX = ".npy";

    @Override
    public boolean recognises(Source source) throws IOException {
        return source.startsWith(Archive.MAGIC) && !Archive.isDocument(source.file());
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(ReadSetting.SHEET);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        try (Archive archive = new Archive(source.file())) {
            return read(archive, options);
        }
    }

    private static Reading read(Archive archive, ReadOptions options) throws IOException {
        List<String> arrays = archive.names().stream()
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .toList();
        if (arrays.isEmpty()) {
            throw new InvalidInputException(
                    "this zip file is neither an .npz file nor an .xlsx workbook; unpack it, or save the table as one of those");
        }
        if (options.sheet().isEmpty() && arrays.containsAll(List.of("format", "shape", "data"))) {
            return SparseNpzReader.read(archive, options.threads());
        }
        String wanted = options.sheet().orElse(arrays.size() == 1 ? arrays.get(0) : "");
        String name = arrays.get(Names.find(wanted, arrays)
                .orElseThrow(() -> new InvalidInputException(
                        (wanted.isEmpty() ? "there are several arrays" : "there is no array " + Names.quoted(wanted))
                                + "; choose one with the setting 'sheet': " + Names.listed(arrays))));
        try (ReadableByteChannel bytes = Channels.newChannel(archive.open(name + SUFFIX))) {
            return NpyReader.read(bytes, archive.size(name + SUFFIX), options.threads())
                    .within("npz", Names.quoted(name) + " in an .npz file");
        }
    }
}
