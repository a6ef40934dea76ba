package org.oamp.cli.serve;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.oamp.Matrix;

/**
 * Rows that cross within a request and its answer, since files would take several times as long as scoring one does. Numbers
 * are little-endian doubles, row by row, in Base64.
 */
final class FewRows {
    private FewRows() {}

    /** From the number of columns, the numbers, and the rows' and the columns' names, each of which ends a line. */
    static Matrix read(List<String> words) {
        int columns = Integer.parseInt(words.get(0));
        DoubleBuffer numbers = doubles(Base64.getDecoder().decode(words.get(1)));
        double[][] rows = new double[numbers.remaining() / columns][columns];
        Arrays.stream(rows).forEachOrdered(numbers::get);
        Matrix matrix = Matrix.of(rows);
        if (!words.get(2).isEmpty()) {
            matrix = matrix.withRowNames(words.get(2).lines().toList());
        }
        return words.get(3).isEmpty()
                ? matrix
                : matrix.withColumnNames(words.get(3).lines().toList());
    }

    static String write(double[][] table) {
        byte[] bytes = new byte[table.length * table[0].length * Double.BYTES];
        Arrays.stream(table).forEachOrdered(doubles(bytes)::put);
        return Base64.getEncoder().encodeToString(bytes);
    }

    private static DoubleBuffer doubles(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }
}
