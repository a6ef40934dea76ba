package org.oamp.io.mtx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Source;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.io.table.text.TextFile;

/** A companion file with one line for each row or column of a matrix. */
final class NameList {
    private NameList() {}

    /** One field of each line, or its last field if it has fewer. */
    static List<String> read(Path file, int field) throws IOException {
        List<String> names = new ArrayList<>();
        try (Rows rows = new TextFile(Source.of(file), ReadOptions.defaults()).rows('\t', '#')) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (!row.isComment()) {
                    names.add(row.name(Math.min(field, row.size() - 1)));
                }
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file.getFileName() + ": " + e.getMessage(), e);
        }
        return List.copyOf(names);
    }
}
