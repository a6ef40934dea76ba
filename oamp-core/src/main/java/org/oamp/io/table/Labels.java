package org.oamp.io.table;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.oamp.common.InvalidInputException;

/** A table that gives each name a group. */
public final class Labels {
    private Labels() {}

    /** Reads the first two columns. A name with a blank group has no entry, and a repeated one keeps its first. */
    public static Map<String, String> read(Rows rows) throws IOException {
        Map<String, String> groups = new LinkedHashMap<>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.isComment()) {
                continue;
            }
            if (row.size() < 2 && row.kind() == Row.Kind.TEXT && !groups.isEmpty()) {
                throw new InvalidInputException(row.place() + " has one field, but needs a name and a group");
            }
            if (!row.isBlank(1)) {
                groups.putIfAbsent(row.name(0), row.name(1));
            }
        }
        if (groups.isEmpty()) {
            throw new InvalidInputException("labels need two columns: a row's name, and its group");
        }
        return Collections.unmodifiableMap(groups);
    }
}
