package org.oamp.io.table;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Names;
import org.oamp.io.table.Numbers.Style;

/** Works out a table's decimal mark. A field such as 1,234 reads both ways, so only the others count as evidence. */
public final class DecimalMark {
    /** Enough to outvote the odd name that looks like a number. */
    private static final int ENOUGH = 50;

    private final boolean pointsMayGroup;
    private int forPoint;
    private int forComma;
    private @Nullable String doubt;

    private DecimalMark(boolean pointsMayGroup) {
        this.pointsMayGroup = pointsMayGroup;
    }

    /**
     * Looks beyond the sample only if that leaves a doubt.
     *
     * @param pointsMayGroup whether the kind of file suggests that 1.234 could be a thousand and more
     */
    public static Style of(List<Row> sample, Rows.Opener table, boolean pointsMayGroup) throws IOException {
        DecimalMark votes = new DecimalMark(pointsMayGroup);
        // From the bottom up, since titles and headers may follow other rules.
        for (int i = sample.size() - 1; i >= 0 && votes.forPoint + votes.forComma < ENOUGH; i--) {
            votes.count(sample.get(i));
        }
        if (votes.inDoubt()) {
            try (Rows rows = table.open()) {
                for (Row row = rows.next(); row != null && votes.inDoubt(); row = rows.next()) {
                    votes.count(row);
                }
            }
        }
        if (votes.inDoubt()) {
            throw new InvalidInputException(votes.doubt + " could have decimals or thousands; say which mark is the"
                    + " decimal one with --decimal point or --decimal comma");
        }
        return votes.forComma > votes.forPoint ? Style.COMMA : votes.forPoint > 0 ? Style.POINT : Style.PLAIN;
    }

    private boolean inDoubt() {
        return doubt != null && forPoint + forComma == 0;
    }

    private void count(Row row) {
        for (int i = 0; i < row.size() && !row.isComment() && forPoint + forComma < ENOUGH; i++) {
            String field = row.field(i);
            boolean hasComma = field.contains(",");
            boolean matters = hasComma || (field.contains(".") && (row.kind() != Row.Kind.SHEET || row.isQuoted(i)));
            if (matters) {
                boolean asPoint = Double.isFinite(Numbers.orLimitIn(Style.POINT, field));
                boolean asComma = Double.isFinite(Numbers.orLimitIn(Style.COMMA, field));
                forPoint += asPoint && !asComma ? 1 : 0;
                forComma += asComma && !asPoint ? 1 : 0;
                if (asPoint && asComma && (hasComma || pointsMayGroup)) {
                    doubt = row.place(i) + ": " + Names.quoted(field);
                }
            }
        }
    }
}
