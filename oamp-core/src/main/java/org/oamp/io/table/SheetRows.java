package org.oamp.io.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Iterator;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;

/** The rows of a sheet. Formulas give their saved results, and dates become text, so that they are not taken for data. */
final class SheetRows implements Rows {
    /** What a number format shows literally: quoted text, escapes, colours and currencies. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    private static final Pattern DATE_PARTS = Pattern.compile("[ymdhs]", Pattern.CASE_INSENSITIVE);

    private final Stream<org.dhatim.fastexcel.reader.Row> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final int skipped;
    private final Row.Builder fields = new Row.Builder();

    @FunctionalInterface
    interface Step<T> {
        T run() throws IOException;
    }

    SheetRows(Sheet sheet, int skipped) throws IOException {
        stream = guarded(sheet::openStream);
        rows = stream.iterator();
        this.skipped = skipped;
    }

    /** The library meets damaged XML with unchecked exceptions of many kinds. */
    static <T> T guarded(Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (RuntimeException e) {
            throw new InvalidInputException("the workbook is damaged; open it in a spreadsheet, and save it again", e);
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (guarded(rows::hasNext)) {
            Row row = guarded(() -> convert(rows.next()));
            if (row.line() > skipped && row.characters() > 0) {
                return row;
            }
        }
        return null;
    }

    @Override
    public void close() {
        stream.close();
    }

    private Row convert(org.dhatim.fastexcel.reader.Row row) {
        int size = row.getCellCount();
        while (size > 0 && isEmpty(row.getCell(size - 1))) {
            size--;
        }
        for (int j = 0; j < size; j++) {
            Cell cell = row.getCell(j);
            if (cell == null || isEmpty(cell)) {
                fields.add("", false);
            } else if (!(cell.getValue() instanceof BigDecimal number)) {
                fields.add(textOf(cell), true);
            } else if (isDate(cell)) {
                fields.add(dateOf(cell, number), true);
            } else {
                fields.add(cell.getRawValue(), false);
            }
        }
        return fields.build(row.getRowNum(), Row.Kind.SHEET);
    }

    private static boolean isEmpty(@Nullable Cell cell) {
        return cell == null || cell.getType() == CellType.EMPTY;
    }

    /** A formula that was never calculated shows as itself, and so is refused among numbers. */
    private static String textOf(Cell cell) {
        return cell.getValue() == null && cell.getFormula() != null
                ? "=" + cell.getFormula()
                : Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
    }

    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = cell.getDataFormatString();
        if (id == 0 || format == null) {
            // The formats for dates and times that are built in, with those of East Asia.
            return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
        }
        return DATE_PARTS.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private static String dateOf(Cell cell, BigDecimal serial) {
        LocalDateTime time = cell.asDate();
        if (serial.abs().compareTo(BigDecimal.ONE) < 0) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
