package org.oamp.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Source;

/** A companion file with one line for each row or column of a matrix. */
public final class NameList {
    private NameList() {}

    /** One field of each line, or its last field if it has fewer; but it must have the least number. */
    public static List<String> read(Path file, char separator, int field, int leastFields) throws IOException {
        return read(file, separator, leastFields, row -> row.name(Math.min(field, row.size() - 1)));
    }

    /** What each line says. */
    public static <T> List<T> read(Path file, char separator, int leastFields, Function<Row, T> meaning)
            throws IOException {
        List<T> items = new ArrayList<>();
        try (Rows rows = new TextFile(Source.of(file), ReadOptions.defaults()).rows(separator, '#')) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.isComment()) {
                    continue;
                }
                if (row.size() < leastFields) {
                    throw new InvalidInputException("line " + row.line() + " has too few fields");
                }
                items.add(meaning.apply(row));
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file.getFileName() + ": " + e.getMessage(), e);
        }
        return List.copyOf(items);
    }
}
