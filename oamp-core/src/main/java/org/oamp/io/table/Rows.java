package org.oamp.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a table that are not blank. */
public interface Rows extends Closeable {
    /** Starts a new pass. */
    @FunctionalInterface
    interface Opener {
        Rows open() throws IOException;
    }

    /** The next row, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /**
     * The next rows: no fewer than {@code least} unless they run out, and then up to either limit. Comments come free, and of
     * several in a row only the last is kept.
     */
    default List<Row> take(int least, int most, int mostCharacters) throws IOException {
        List<Row> rows = new ArrayList<>();
        long characters = 0;
        for (int taken = 0; taken < least || (taken < most && characters < mostCharacters); ) {
            Row row = next();
            if (row == null) {
                break;
            }
            if (row.isComment() && !rows.isEmpty() && rows.get(rows.size() - 1).isComment()) {
                rows.remove(rows.size() - 1);
            }
            rows.add(row);
            taken += row.isComment() ? 0 : 1;
            characters += row.isComment() ? 0 : row.characters();
        }
        return rows;
    }
}
