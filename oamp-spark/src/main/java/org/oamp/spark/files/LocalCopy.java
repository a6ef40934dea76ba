package org.oamp.spark.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileUtil;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.MatrixFiles;
import org.oamp.io.parts.Parts;
import org.oamp.io.spi.Reading;
import org.oamp.spark.blocks.Jobs;

/** A file with its companions, in a temporary folder, for the readers that need one. */
final class LocalCopy implements AutoCloseable {
    private final HadoopFile original;
    private final Path folder;

    LocalCopy(HadoopFile original) throws IOException {
        this.original = original;
        folder = Files.createTempDirectory("oamp-");
    }

    /** Copies the lists of variants and people, if it has them, and returns where the file itself would lie. */
    Path companions() {
        String stem = original.name().replaceFirst("(?i)(\\.[^.]*?)?(\\.gz)?$", "");
        try {
            for (HadoopFile file : original.siblings(
                    Pattern.compile(Pattern.quote(stem) + "(?i)\\.(bim|fam|pvar|psam|sample|pgen\\.pgi)(\\.gz|\\.zst)?")
                            .asMatchPredicate())) {
                file.copyTo(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return folder.resolve(original.name());
    }

    /** Reads the whole file as a single machine would. A refusal names the original. */
    Reading read(ReadOptions options) {
        Path copy = MatrixFiles.naming(original, () -> {
            if (Parts.isGenotypes(original)) {
                companions();
            }
            return original.copyTo(folder);
        });
        try {
            return MatrixFiles.read(copy, options);
        } catch (InvalidInputException e) {
            String message = String.valueOf(e.getMessage()).replace(copy.toString(), original.toString());
            // Spark would drop the whole refusal if a parser's exception inside it could not be serialised.
            Throwable cause = new IOException(String.valueOf(Jobs.rootOf(e)));
            cause.setStackTrace(Jobs.rootOf(e).getStackTrace());
            throw new InvalidInputException(message, cause);
        }
    }

    @Override
    public void close() {
        FileUtil.fullyDelete(folder.toFile());
    }
}
