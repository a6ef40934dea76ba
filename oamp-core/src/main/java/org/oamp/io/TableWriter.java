package org.oamp.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.oamp.io.table.SpreadsheetText;

/** Writes delimited text in UTF-8: a header, then each row's name and numbers. Numbers go straight to bytes. */
record TableWriter(char separator, String corner, NumberBytes format) {
    static final int MOST_BYTES_IN_A_NUMBER = 32;

    /** Puts a number's text at a place, and returns the place after it. */
    @FunctionalInterface
    interface NumberBytes {
        int put(double value, byte[] line, int at);
    }

    static TableWriter of(char separator, String corner, DoubleFunction<String> format) {
        return new TableWriter(separator, corner, (value, line, at) -> Decimals.put(format.apply(value), line, at));
    }

    void write(Path file, List<String> rowNames, List<String> columnNames, IntFunction<double[]> row)
            throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            out.write(field(corner));
            for (String name : columnNames) {
                out.write(separator);
                out.write(field(name));
            }
            out.write('\n');
            byte[] line = new byte[1 + MOST_BYTES_IN_A_NUMBER * columnNames.size()];
            for (int i = 0; i < rowNames.size(); i++) {
                out.write(field(rowNames.get(i)));
                out.write(line, 0, fill(line, row.apply(i), columnNames.size()));
            }
        } catch (IOException e) {
            throw new WriteException(file, e);
        }
    }

    private int fill(byte[] line, double[] values, int count) {
        int at = 0;
        for (int j = 0; j < count; j++) {
            line[at] = (byte) separator;
            at = format.put(values[j], line, at + 1);
        }
        line[at] = '\n';
        return at + 1;
    }

    /** In quotes if it would otherwise split, or pass for a comment. */
    private byte[] field(String name) {
        String text = SpreadsheetText.guard(name);
        boolean quoted = text.startsWith("#")
                || text.indexOf(separator) >= 0
                || text.indexOf('"') >= 0
                || text.indexOf('\n') >= 0
                || text.indexOf('\r') >= 0;
        return (quoted ? '"' + text.replace("\"", "\"\"") + '"' : text).getBytes(StandardCharsets.UTF_8);
    }
}
