package org.oamp.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;

/** Writes the entries that are not zero in Matrix Market's coordinate form. */
final class MatrixMarketWriter {
    private static final int LONGEST_COUNT = Long.toString(Long.MAX_VALUE).length();

    private MatrixMarketWriter() {}

    static void write(Path file, int rows, int columns, IntFunction<double[]> row) throws IOException {
        String start = "%%MatrixMarket matrix coordinate real general\n" + rows + " " + columns + " ";
        long entries = 0;
        try (Writer out = Files.newBufferedWriter(file)) {
            // Each row is seen once, so the count is known only at the end.
            out.write(start + " ".repeat(LONGEST_COUNT) + "\n");
            for (int i = 0; i < rows; i++) {
                double[] values = row.apply(i);
                for (int j = 0; j < columns; j++) {
                    if (values[j] != 0) {
                        out.write((i + 1) + " " + (j + 1) + " " + Decimals.brief(values[j]) + "\n");
                        entries++;
                    }
                }
            }
        }
        try (RandomAccessFile written = new RandomAccessFile(file.toFile(), "rw")) {
            written.seek(start.length());
            written.writeBytes(Long.toString(entries));
        }
    }
}
