package org.oamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.oamp.common.InvalidInputException;
import org.oamp.matrix.Dataset;

/** The one way in for files of numbers. Every refusal names the file. */
public final class MatrixFiles {
    private MatrixFiles() {}

    @FunctionalInterface
    private interface Reading<T> {
        T run() throws IOException;
    }

    /** Reads NumPy's .npy, PLINK's .bed with its .bim and .fam, or else delimited text. */
    public static Dataset read(Path file) {
        return naming(file, () -> {
            byte[] start;
            try (InputStream in = Files.newInputStream(file)) {
                start = in.readNBytes(NpyHeader.MAGIC.length);
            }
            String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
            if (start.length == 0) {
                throw new InvalidInputException("the file is empty");
            }
            if (Arrays.equals(start, NpyHeader.MAGIC) || name.endsWith(".npy")) {
                return NpyReader.read(file);
            }
            return name.endsWith(".bed")
                    ? PlinkReader.read(file)
                    : TextTable.read(file).toDataset();
        });
    }

    /** The numeric columns of a text table that has no missing cells. */
    public static List<double[]> readColumns(Path file) {
        return naming(file, () -> TextTable.read(file).completeColumns());
    }

    /** A table of side information, in which cells may be missing; see {@link Dataset#hasRowNames}. */
    public static Dataset readTable(Path file) {
        return read(file);
    }

    /** The group of each name, from the first two columns of a text table. A header is one more entry. */
    public static Map<String, String> readLabels(Path file) {
        return naming(file, () -> TextTable.pairs(file));
    }

    private static <T> T naming(Path file, Reading<T> reading) {
        try {
            if (Files.isDirectory(file)) {
                throw new InvalidInputException("this is a folder, not a file");
            }
            return reading.run();
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(e.getFile() + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(e.getFile() + ": no permission to read it", e);
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(file + ": this is not UTF-8 text, a .npy file or a .bed file", e);
        } catch (InvalidInputException | IOException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }
}
