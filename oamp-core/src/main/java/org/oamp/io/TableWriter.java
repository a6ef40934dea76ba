package org.oamp.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.oamp.io.table.SpreadsheetText;

/** Writes delimited text in UTF-8: a header, then each row's name and numbers. */
record TableWriter(char separator, String corner, DoubleFunction<String> format) {
    void write(Path file, List<String> rowNames, List<String> columnNames, IntFunction<double[]> row)
            throws IOException {
        try (CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(file)) {
            String[] fields = new String[columnNames.size() + 1];
            fields[0] = corner;
            for (int j = 1; j < fields.length; j++) {
                fields[j] = SpreadsheetText.guard(columnNames.get(j - 1));
            }
            csv.writeRecord(fields);
            for (int i = 0; i < rowNames.size(); i++) {
                double[] values = row.apply(i);
                fields[0] = SpreadsheetText.guard(rowNames.get(i));
                for (int j = 1; j < fields.length; j++) {
                    fields[j] = format.apply(values[j - 1]);
                }
                csv.writeRecord(fields);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
