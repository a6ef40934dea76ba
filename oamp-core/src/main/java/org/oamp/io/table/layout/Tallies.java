package org.oamp.io.table.layout;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.oamp.io.spi.Names;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;

/** Leaves out the rows in which a read counter tallies what it could not assign. They would outweigh every gene. */
final class Tallies implements Rows {
    private final Rows rows;
    private final Set<String> names = new LinkedHashSet<>();

    Tallies(Rows rows) {
        this.rows = rows;
    }

    @Override
    public @Nullable Row next() throws IOException {
        Row row = rows.next();
        // R may have put the rows' numbers in front of their names.
        while (row != null && !row.isComment() && isTally(row, row.isFigure(0) ? 1 : 0)) {
            row = rows.next();
        }
        return row;
    }

    List<String> warnings() {
        return names.isEmpty()
                ? List.of()
                : List.of("These rows count unassigned reads, and were left out: " + Names.listed(names) + ".");
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private boolean isTally(Row row, int column) {
        String name = row.isFigure(column) ? "" : row.field(column);
        // A total below them counts them too, and so could not be borne out later.
        boolean tally = (Vocabulary.namesTally(name) || (!names.isEmpty() && Vocabulary.namesSummary(name)))
                && row.figures().length > 0;
        if (tally) {
            names.add(name);
        }
        return tally;
    }
}
