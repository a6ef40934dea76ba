package org.oamp.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;

/** Writes a matrix of doubles that {@code numpy.load} reads. */
public final class NpyWriter {
    private NpyWriter() {}

    public static void write(Path file, int rows, int columns, IntFunction<double[]> row) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(NpyHeader.forDoubles(rows, columns));
            ByteBuffer bytes = ByteBuffer.allocate(columns * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < rows; i++) {
                bytes.asDoubleBuffer().put(row.apply(i));
                out.write(bytes.array());
            }
        }
    }
}
