package org.oamp.io.table.layout;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;

/**
 * The rows up to the end of a file's first table, without the remarks between them. It works before the style of the numbers
 * is known, so it goes by figures: fields that look like numbers or dates. What is in doubt is handed on, to be refused.
 */
final class FirstTable implements Rows {
    /** With this many figures, the rows so far are no list of settings. */
    private static final int ESTABLISHED = 500;

    private static final int MOST_REMARKS = 1000;

    private final Rows rows;
    private final Numbers markers;
    private final Deque<Row> ready = new ArrayDeque<>();
    private final List<Row> headers = new ArrayList<>();
    private final List<Row> passedOver = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Body body;
    private long firstLine;
    private long lastLine;
    private long spacing = Long.MAX_VALUE;
    private boolean afterGap;
    private boolean ended;

    /** The rows of figures so far. The model is the fullest of the early ones. */
    private static final class Body {
        final Row opening;
        Row model;
        int[] columns;
        long rows;
        long figures;

        Body(Row opening) {
            this.opening = opening;
            model = opening;
            columns = opening.figures();
        }

        void add(Row row, int[] figured) {
            if (figured.length >= columns.length) {
                model = row;
                columns = figured;
            }
            rows++;
            figures += figured.length;
        }

        boolean fits(Row row) {
            return row.size() == model.size() || row.fits(model.size());
        }

        boolean hasNames() {
            return columns[0] > 0;
        }
    }

    FirstTable(Rows rows, List<String> missing) {
        this.rows = rows;
        markers = new Numbers(Numbers.Style.PLAIN, missing);
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (ready.isEmpty() && !ended) {
            Row row = fetch();
            if (row == null) {
                ended = true;
            } else if (body != null && continues(body, row)) {
                return row;
            } else if (body != null && !isComment(body, row) && isRemark(body, row, afterGap)) {
                lookBeyond(body, row);
            } else {
                accept(row);
            }
        }
        return ready.poll();
    }

    /** Rows above this line turned out to be settings, such as an instrument lists above its table. */
    long firstLine() {
        return firstLine;
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        if (!passedOver.isEmpty()) {
            all.add(0, Row.passedOver(passedOver, "inside the table"));
        }
        return all;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private @Nullable Row fetch() throws IOException {
        Row row = rows.next();
        if (row != null) {
            // Some files have a blank line after every row.
            afterGap = row.line() - lastLine > spacing;
            spacing = lastLine == 0 ? spacing : Math.min(spacing, row.line() - lastLine);
            lastLine = row.line();
        }
        return row;
    }

    /** The quick test, which nearly every row of a large table passes. */
    private boolean continues(Body table, Row row) {
        return table.figures >= ESTABLISHED
                && !afterGap
                && table.fits(row)
                && row.isFigure(table.columns[table.columns.length - 1]);
    }

    private void accept(Row row) {
        ready.add(row);
        if (row.isComment()) {
            return;
        }
        int[] figured = row.figures();
        boolean early = body == null || body.figures < ESTABLISHED;
        if (figured.length > 0) {
            // A title may have a figure or two.
            if (body == null || (body.rows == 1 && !body.fits(row))) {
                body = new Body(row);
            }
            body.add(row, figured);
        } else if (early && (body == null || !wordsUnderFigures(body, row).isEmpty())) {
            body = null;
            if (row.filledFields().size() > 1 && headers.size() < MOST_REMARKS) {
                headers.add(row);
            }
        }
    }

    private static boolean isComment(Body table, Row row) {
        return row.isComment() || (row.kind() == Row.Kind.DOUBTFUL && !table.fits(row));
    }

    private boolean isRemark(Body table, Row row, boolean apart) {
        int figures = row.figures().length;
        if (table.fits(row) && figures > 1) {
            return false;
        }
        long words = IntStream.range(0, row.size()).filter(j -> isWord(row, j)).count();
        if (words == 0) {
            return false;
        }
        List<String> filled = row.filledFields();
        boolean announced = Vocabulary.opensRemark(filled.get(0));
        if (!table.fits(row)) {
            return announced
                    || (apart
                            ? figures < 2
                            : figures == 0 && String.join(" ", filled).contains(" "));
        }
        if (filled.size() > words) {
            // A setting and its value, as a spreadsheet pads them.
            return apart && figures == 1 && filled.size() == 2 && table.columns.length > 2;
        }
        if (filled.size() == 1) {
            return announced || apart || (!table.hasNames() && table.model.size() > 1 && !row.isBlank(0));
        }
        // One word in every column is more likely a row of values such as <LOD.
        return repeatsHeader(row)
                || (apart
                        && (announced
                                || wordsUnderFigures(table, row).size() > 1
                                || filled.size() < table.columns.length));
    }

    /** What some remarks are depends on what follows them. */
    private void lookBeyond(Body table, Row first) throws IOException {
        boolean apart = afterGap;
        List<Row> held = new ArrayList<>(List.of(first));
        Row next = fetch();
        while (next != null && held.size() < MOST_REMARKS && (isComment(table, next) || isRemark(table, next, true))) {
            held.add(next);
            next = fetch();
        }
        List<Row> remarks = held.stream().filter(row -> !isComment(table, row)).toList();
        if (next == null) {
            if (table.rows > 1
                    && remarks.stream().filter(row -> row.figures().length > 0).count() < table.rows) {
                warnings.add(Row.passedOver(remarks, "below the table"));
                held.clear();
            }
            ended = true;
        } else if (isSettings(table, remarks, next)) {
            firstLine = first.line();
            body = null;
            headers.clear();
            held.add(next);
        } else if (interrupts(table, remarks, next)) {
            passedOver.addAll(remarks);
            held = List.of(next);
        } else if (opensAnother(table, remarks, next, apart)) {
            warnings.add("Only the first table was read. Another starts at " + first.place()
                    + "; to read that, give --skip " + (first.line() - 1) + ".");
            held.clear();
            ended = true;
        } else {
            held.add(next);
        }
        held.forEach(this::accept);
    }

    /** Whether the rows so far are names with a value or two, and the real table is yet to come. */
    private boolean isSettings(Body table, List<Row> remarks, Row next) {
        int more = next.figures().length - table.columns.length;
        boolean headed = headers.stream().anyMatch(header -> Math.abs(header.size() - table.model.size()) <= 1);
        if (table.figures >= ESTABLISHED || (headed && table.columns.length > 1)) {
            return false;
        }
        if (table.rows == 1 && !table.fits(next)) {
            return true;
        }
        boolean newHeader = remarks.stream().anyMatch(row -> row.filledFields().size() > 1);
        return table.hasNames()
                && more > 0
                && (newHeader || next.isFigure(0) || !table.fits(next))
                && (table.rows > 1 || more > 1);
    }

    /** Joined files repeat their header, and a report puts a subheading over each group of rows. */
    private boolean interrupts(Body table, List<Row> remarks, Row next) {
        if (!table.fits(next) || restarts(table, next)) {
            return false;
        }
        return remarks.stream().allMatch(this::repeatsHeader)
                || (table.hasNames()
                        && !next.isFigure(0)
                        && remarks.stream().allMatch(row -> row.filledFields().size() == 1));
    }

    private boolean opensAnother(Body table, List<Row> remarks, Row next, boolean apart) {
        boolean titled = remarks.stream().anyMatch(row -> row.figures().length == 0 || !table.fits(row));
        boolean headed =
                remarks.stream().anyMatch(row -> wordsUnderFigures(table, row).size() > 1);
        return table.rows > 1
                && titled
                && table.model.size() > 1
                && (apart || restarts(table, next) || (headed && remarks.size() > 1));
    }

    /** Measurements may well repeat, so only a name or a date tells that the same rows are listed again. */
    private boolean restarts(Body table, Row next) {
        boolean named = table.hasNames()
                || headers.stream().anyMatch(header -> header.isBlank(0) || Vocabulary.headsRowNames(header.field(0)));
        return named && next.field(0).equals(table.opening.field(0));
    }

    private boolean repeatsHeader(Row row) {
        return headers.stream().map(Row::filledFields).anyMatch(row.filledFields()::equals);
    }

    private Set<String> wordsUnderFigures(Body table, Row row) {
        Set<String> words = new HashSet<>();
        for (int column : table.columns) {
            if (isWord(row, column)) {
                words.add(row.field(column));
            }
        }
        return words;
    }

    private boolean isWord(Row row, int column) {
        return !row.isFigure(column) && row.number(column, markers) == Numbers.WORD;
    }
}
