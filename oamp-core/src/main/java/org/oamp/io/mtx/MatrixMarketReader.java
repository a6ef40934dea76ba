package org.oamp.io.mtx;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.data.EntriesBuilder;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.io.table.text.TextFile;
import org.oamp.numerics.kernel.Workers;

/** Reads Matrix Market's real variants. The coordinate form stays sparse, and its repeated entries add up. */
final class MatrixMarketReader {
    private static final Pattern BANNER = Pattern.compile(
            "\\s*%+\\s*MatrixMarket\\h+matrix\\h+(coordinate|array)\\h+(real|double|integer|unsigned-integer|pattern|complex)\\h+"
                    + "(general|symmetric|hermitian|skew-symmetric)\\b",
            Pattern.CASE_INSENSITIVE);

    /** A digit and a line end. */
    private static final int FEWEST_BYTES_PER_FIELD = 2;

    private final Rows lines;
    private final boolean coordinates;
    private final boolean pattern;

    /** What an entry is multiplied by on the other side of the diagonal, or zero if the file has both sides. */
    private final int mirror;

    private final int rows;
    private final int columns;
    private final long entries;
    private final EntriesBuilder cells;

    /** Which side of the diagonal a symmetric file has used so far. */
    private int side;

    private MatrixMarketReader(Rows lines, List<String> banner, long mostBytes) throws IOException {
        this.lines = lines;
        coordinates = banner.get(0).equals("coordinate");
        pattern = coordinates && banner.get(1).equals("pattern");
        mirror = banner.get(2).equals("general") ? 0 : banner.get(2).equals("skew-symmetric") ? -1 : 1;
        Row size = nextLine(coordinates ? 3 : 2, "it has no line of sizes");
        rows = EntriesBuilder.side((double) whole(size, 0, 0, Long.MAX_VALUE));
        columns = EntriesBuilder.side((double) whole(size, 1, 0, Long.MAX_VALUE));
        if (mirror != 0 && rows != columns) {
            throw new InvalidInputException("line " + size.line() + ": a " + banner.get(2) + " matrix must be square");
        }
        long arrayEntries = mirror == 0 ? (long) rows * columns : rows * ((long) rows + mirror) / 2;
        entries = coordinates ? whole(size, 2, 0, Long.MAX_VALUE) : arrayEntries;
        if (entries > mostBytes / FEWEST_BYTES_PER_FIELD / fieldsPerEntry()) {
            throw cutShort(
                    "line " + size.line() + " promises " + entries + " entries, which need more bytes than it has");
        }
        cells = coordinates
                ? EntriesBuilder.sparse(rows, columns, mirror == 0 ? entries : 2 * entries)
                : new EntriesBuilder(rows, columns, Axis.COLUMNS, false);
    }

    static Reading read(TextFile text, long mostBytes, int threads) throws IOException {
        Matcher matcher = BANNER.matcher(text.start().toLowerCase(Locale.ROOT));
        if (!matcher.lookingAt()) {
            throw new InvalidInputException(
                    "line 1 must be a banner such as '%%MatrixMarket matrix coordinate real general'");
        }
        List<String> banner = List.of(matcher.group(1), matcher.group(2), matcher.group(3));
        if (banner.contains("complex")) {
            throw new InvalidInputException("the matrix holds complex numbers; save real ones");
        }
        try (Rows lines = text.rows(' ', '%');
                Workers workers = new Workers(threads)) {
            MatrixMarketReader reader = new MatrixMarketReader(lines, banner, mostBytes);
            reader.readEntries();
            return Reading.of(
                    Dataset.unnamed(reader.cells.build(workers)), "mtx", "Matrix Market " + String.join(" ", banner));
        }
    }

    private void readEntries() throws IOException {
        String early = "it has fewer than the " + entries + " entries that it promises";
        if (coordinates) {
            for (long entry = 0; entry < entries; entry++) {
                Row line = nextLine(fieldsPerEntry(), early);
                store(line, (int) whole(line, 0, 1, rows) - 1, (int) whole(line, 1, 1, columns) - 1);
            }
        } else {
            for (int column = 0; column < columns; column++) {
                for (int row = mirror == 0 ? 0 : mirror > 0 ? column : column + 1; row < rows; row++) {
                    store(nextLine(1, early), row, column);
                }
            }
        }
        Row extra = nextLine();
        if (extra != null) {
            throw new InvalidInputException("line " + extra.line() + " is past the " + entries
                    + " entries that the file promises; mend its line of sizes");
        }
    }

    private void store(Row line, int row, int column) {
        double value = pattern ? 1 : line.number(line.size() - 1, Numbers.PLAIN);
        if (Double.isInfinite(value)) {
            throw wrong(line, line.size() - 1, value == Numbers.WORD ? "is not a number" : "is infinite");
        }
        cells.set(row, column, value);
        if (mirror != 0 && row != column) {
            if (side == Integer.signum(column - row)) {
                throw new InvalidInputException("line " + line.line()
                        + ": a symmetric file holds one triangle, but this has both; call it general in line 1");
            }
            side = Integer.signum(row - column);
            int mirroredRow = column;
            int mirroredColumn = row;
            cells.set(mirroredRow, mirroredColumn, mirror * value);
        }
    }

    private int fieldsPerEntry() {
        return !coordinates ? 1 : pattern ? 2 : 3;
    }

    private Row nextLine(int fields, String ifNone) throws IOException {
        Row line = nextLine();
        if (line == null) {
            throw cutShort(ifNone);
        }
        if (line.size() != fields) {
            throw new InvalidInputException(
                    "line " + line.line() + " has " + line.size() + " fields, but must have " + fields + "; mend it");
        }
        return line;
    }

    /** The parser knows a comment only if it is not indented. */
    private @Nullable Row nextLine() throws IOException {
        Row line = lines.next();
        while (line != null && (line.isComment() || line.startsWith('%'))) {
            line = lines.next();
        }
        return line;
    }

    private static long whole(Row line, int field, long least, long most) {
        double value = line.number(field, Numbers.PLAIN);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw wrong(
                    line,
                    field,
                    "must be a whole number from " + least + (most == Long.MAX_VALUE ? " up" : " to " + most));
        }
        return (long) value;
    }

    private static InvalidInputException wrong(Row line, int field, String fault) {
        return new InvalidInputException(
                "line " + line.line() + ": " + Names.quoted(line.field(field)) + " " + fault + "; mend it");
    }

    private static InvalidInputException cutShort(String sign) {
        return new InvalidInputException("the file is cut short: " + sign + "; copy or save it again");
    }
}
