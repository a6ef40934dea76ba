package org.oamp.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Names;

/** The header and data of a file that says where they are: GCT and word vectors by their counts, and GEO by its markers. Others pass unchanged. */
public final class DeclaredTable implements Rows {
    private static final Pattern GEO_START = Pattern.compile("(?i)!(series|sample)_|\\^(database|dataset|series) = ");
    private static final Pattern GEO_BEGIN = Pattern.compile("!\\w+_table_begin\\W*");
    private static final Pattern GEO_END = Pattern.compile("!\\w+_table_end");
    private static final Pattern GCT_VERSION = Pattern.compile("#?1\\.[23]");
    private static final Pattern GCT_COUNTS = Pattern.compile("\\d{1,9} \\d{1,9}( \\d{1,9} \\d{1,9})?");

    private final Rows rows;
    private final Deque<Row> ready = new ArrayDeque<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean geo;
    private boolean vectors;
    private boolean ended;
    private int annotationColumns;
    private long promisedRows = -1;
    private long rowsSeen;

    public DeclaredTable(Rows rows) throws IOException {
        this.rows = rows;
        Row first = rows.next();
        if (first == null) {
            ended = true;
        } else if (GEO_START.matcher(first.field(0)).lookingAt()
                || GEO_BEGIN.matcher(first.field(0)).matches()) {
            openGeo(first);
        } else if ((first.isComment() || first.startsWith('#'))
                && GCT_VERSION.matcher(text(first)).matches()) {
            openGct(first);
        } else {
            openVectors(first);
        }
    }

    /** The lines above a GEO file's table, or none for other text. They are not split, since their quotes follow no rule. */
    public static int linesAboveTable(String start, Reader text) throws IOException {
        try (BufferedReader lines = new BufferedReader(text)) {
            int above = 0;
            for (String line = GEO_START.matcher(start).lookingAt() ? lines.readLine() : null;
                    line != null;
                    line = lines.readLine(), above++) {
                if (GEO_BEGIN.matcher(line).matches()) {
                    return above;
                }
            }
            return 0;
        }
    }

    /** The options, with what the file says of its header. */
    public ReadOptions completed(ReadOptions options) {
        return (geo || promisedRows >= 0) && options.header().isEmpty() ? options.withHeader(!vectors) : options;
    }

    /** How many columns after the first describe the rows. */
    public int annotationColumns() {
        return annotationColumns;
    }

    public List<String> warnings() {
        return warnings;
    }

    @Override
    public @Nullable Row next() throws IOException {
        if (!ready.isEmpty() || ended) {
            return ready.poll();
        }
        Row row = rows.next();
        if (row == null
                || (geo && row.startsWith('!') && GEO_END.matcher(row.field(0)).matches())) {
            ended = true;
            checkEnd(row);
            return null;
        }
        rowsSeen += row.isComment() ? 0 : 1;
        return row;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private void openGeo(Row first) throws IOException {
        Row row = first;
        while (row != null && !GEO_BEGIN.matcher(row.field(0)).matches()) {
            row = rows.next();
        }
        if (row == null) {
            throw new InvalidInputException(
                    "this GEO file has no line that begins a table; download it again, or pass over"
                            + " the lines above the header with --skip");
        }
        geo = true;
    }

    /** Word2vec and fastText count the words and the dimensions on the first line. */
    private void openVectors(Row first) throws IOException {
        boolean counts = first.kind() == Row.Kind.TEXT && text(first).matches("\\d{1,9} \\d+");
        Row second = counts ? rows.next() : null;
        vectors = second != null
                && second.size() > 2
                && first.field(1).equals(Integer.toString(second.size() - 1))
                && second.isFigure(1);
        promisedRows = vectors ? Long.parseLong(first.field(0)) : -1;
        rowsSeen = vectors ? 1 : 0;
        Stream.of(first, second).skip(vectors ? 1 : 0).filter(Objects::nonNull).forEach(ready::add);
    }

    /** Version 1.2 counts rows and samples, and has one column of descriptions. Version 1.3 also counts its annotation. */
    private void openGct(Row version) throws IOException {
        Row counts = rows.next();
        Row header = counts != null && GCT_COUNTS.matcher(text(counts)).matches() ? rows.next() : null;
        if (counts == null || header == null || header.figures().length == header.size()) {
            for (Row row : new @Nullable Row[] {version, counts, header}) {
                if (row != null) {
                    ready.add(row);
                }
            }
            return;
        }
        int[] sizes = Pattern.compile(" ")
                .splitAsStream(text(counts))
                .mapToInt(Integer::parseInt)
                .toArray();
        promisedRows = sizes[0];
        annotationColumns = sizes.length > 2 ? sizes[2] : 1;
        if (!header.fits(1 + annotationColumns + sizes[1]) || header.isBlank(annotationColumns + sizes[1])) {
            throw new InvalidInputException(counts.place() + " promises " + (1 + annotationColumns + sizes[1])
                    + " columns, but the header has " + header.size() + "; correct it, or pass over it with --skip "
                    + counts.line());
        }
        ready.add(header);
        List<String> described = new ArrayList<>();
        for (int left = sizes.length > 2 ? sizes[3] : 0; left > 0; left--) {
            Row row = rows.next();
            if (row == null) {
                break;
            }
            described.add(row.name(0));
        }
        if (!described.isEmpty()) {
            warnings.add("These rows describe the columns, and were passed over: " + Names.listed(described) + ".");
        }
    }

    private void checkEnd(@Nullable Row marker) throws IOException {
        if (geo && marker == null) {
            throw new InvalidInputException(
                    "the file is cut short, before the line that ends its table; download it again");
        }
        if (geo && rowsSeen < 2) {
            throw new InvalidInputException(
                    "this GEO file has an empty table; for sequencing, the counts are among the series' supplementary files");
        }
        if (marker != null && rows.next() != null) {
            warnings.add("Only the first table was read, which ends at " + marker.place() + ".");
        }
        if (rowsSeen < promisedRows) {
            throw new InvalidInputException("the file promises " + promisedRows + " rows, but has " + rowsSeen
                    + "; if it is not cut short, correct the count above them");
        }
        if (promisedRows >= 0 && rowsSeen > promisedRows) {
            warnings.add("The file promises " + promisedRows + " rows, but has " + rowsSeen + ", and all were read.");
        }
    }

    private static String text(Row row) {
        return String.join(" ", row.filledFields()).replaceAll("\\s+", " ");
    }
}
