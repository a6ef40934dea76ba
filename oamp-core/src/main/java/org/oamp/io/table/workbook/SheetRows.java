package org.oamp.io.table.workbook;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;

/** The rows of a sheet. Formulas give their saved results, and dates become text, so that they are not taken for data. */
final class SheetRows implements Rows {
    private static final int MOST_COLUMNS = 1 << 20;
    private static final int LETTERS = 26;

    private final WorkbookPart sheet;
    private final List<String> strings;
    private final DateStyles styles;
    private final int skipped;
    private final Row.RowBuilder fields = new Row.RowBuilder();
    private long line;

    /** @param quoted whether it is anything but a true number */
    private record Value(String text, boolean quoted) {}

    SheetRows(WorkbookPart sheet, List<String> strings, DateStyles styles, int skipped) {
        this.sheet = sheet;
        this.strings = strings;
        this.styles = styles;
        this.skipped = skipped;
    }

    @Override
    public @Nullable Row next() {
        try {
            while (sheet.find("row")) {
                Row row = readRow();
                if (row.line() > skipped && row.characters() > 0) {
                    return row;
                }
            }
            return null;
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw WorkbookPart.damaged(e);
        }
    }

    @Override
    public void close() throws IOException {
        sheet.close();
    }

    /** A row or a cell without an address follows the last one. */
    private Row readRow() {
        String number = sheet.attribute("r");
        line = number.isEmpty() ? line + 1 : Long.parseLong(number);
        int column = -1;
        int added = 0;
        while (sheet.nextWithin("row")) {
            if (sheet.is("c")) {
                column = columnOf(sheet.attribute("r"), column + 1);
                Value value = readCell();
                if (!value.text.isEmpty()) {
                    for (; added < column; added++) {
                        fields.add("", false);
                    }
                    fields.add(value.text, value.quoted);
                    added++;
                }
            }
        }
        return fields.build(line, Row.Kind.SHEET);
    }

    private static int columnOf(String address, int next) {
        int number = 0;
        for (int i = 0; i < address.length() && address.charAt(i) >= 'A' && number <= MOST_COLUMNS; i++) {
            number = LETTERS * number + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
        }
        if (number > MOST_COLUMNS || (number > 0 && number <= next)) {
            throw new IndexOutOfBoundsException("the cell " + address + " is out of place");
        }
        return number == 0 ? next : number - 1;
    }

    private Value readCell() {
        String type = sheet.attribute("t");
        String style = sheet.attribute("s");
        String value = "";
        String formula = "";
        while (sheet.nextWithin("c")) {
            if (sheet.is("v")) {
                value = sheet.text().strip();
            } else if (sheet.is("is")) {
                value = sheet.richText();
            } else if (sheet.is("f")) {
                formula = "=" + sheet.text();
            }
        }
        if (value.isEmpty()) {
            // A formula that was never calculated shows as itself, and so is refused among numbers.
            return new Value(type.equals("str") ? "" : formula, true);
        }
        return switch (type) {
            case "s" -> new Value(strings.get(Integer.parseInt(value)), true);
            case "b" -> new Value(Boolean.toString(!value.equals("0") && !value.equals("false")), true);
            case "", "n" ->
                styles.showsDate(style)
                        ? new Value(styles.text(Double.parseDouble(value)), true)
                        : new Value(value, false);
            default -> new Value(value, true);
        };
    }
}
