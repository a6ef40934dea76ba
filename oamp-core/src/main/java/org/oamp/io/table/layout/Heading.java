package org.oamp.io.table.layout;

import java.util.List;
import org.oamp.io.spi.Names;

/**
 * What stands above a table's data.
 *
 * @param names one for each field of a row, or none if there is no header
 * @param firstLine the line from which everything is data
 */
record Heading(List<String> names, long firstLine) {
    boolean isPresent() {
        return !names.isEmpty();
    }

    String name(int column) {
        return isPresent() ? names.get(column) : "";
    }

    /** The column's name, or else its place. */
    String title(int column) {
        return name(column).isEmpty() ? Names.ofColumn(column) : name(column);
    }
}
