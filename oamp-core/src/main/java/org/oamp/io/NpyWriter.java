package org.oamp.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.oamp.io.npy.NpyFormat;

/** Writes a matrix of doubles that {@code numpy.load} reads. */
public final class NpyWriter {
    private static final int ENTRIES_AT_ONCE = 1 << 15;

    private NpyWriter() {}

    public static void write(Path file, int rows, int columns, IntFunction<double[]> row) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(header(rows, columns));
            int step = Math.max(1, ENTRIES_AT_ONCE / Math.max(1, columns));
            double[] values = new double[Math.min(rows, step) * columns];
            ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int first = 0; first < rows; first += step) {
                int count = Math.min(step, rows - first);
                for (int i = 0; i < count; i++) {
                    System.arraycopy(row.apply(first + i), 0, values, i * columns, columns);
                }
                bytes.asDoubleBuffer().put(values);
                out.write(bytes.array(), 0, count * columns * Double.BYTES);
            }
        } catch (IOException e) {
            throw new WriteException(file, e);
        }
    }

    /** The version 1 header of a matrix of doubles, row by row. */
    private static byte[] header(int rows, int columns) {
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + columns + "), }";
        int prefix = NpyFormat.MAGIC.length() + 4;
        // The format wants the data to start at a multiple of 64 bytes.
        String text = fields + " ".repeat(63 - (prefix + fields.length()) % 64) + "\n";
        return ByteBuffer.allocate(prefix + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(NpyFormat.MAGIC.getBytes(StandardCharsets.ISO_8859_1))
                .put((byte) 1)
                .put((byte) 0)
                .putShort((short) text.length())
                .put(text.getBytes(StandardCharsets.US_ASCII))
                .array();
    }
}
