package org.oamp.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;

/** One sheet of an .xlsx file: the chosen one, or else the first that is not hidden. */
public final class Workbook implements Closeable {
    private final ReadableWorkbook book;
    private final List<Sheet> sheets;
    private final ReadOptions options;

    public Workbook(Path file, ReadOptions options) throws IOException {
        this.options = options;
        book = SheetRows.guarded(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false)));
        sheets = book.getSheets().toList();
    }

    public Reading readTable() throws IOException {
        Sheet sheet = chosen();
        String name = "sheet " + Names.quoted(nameOf(sheet));
        List<String> others = sheets.stream()
                .filter(other -> !other.equals(sheet) && options.sheet().isEmpty())
                .map(Workbook::nameOf)
                .toList();
        String choice = "--sheet chooses another: " + Names.listed(others);
        try {
            return TableReader.read(this::rows, new TableReader.Traits(false, false, 0), options)
                    .within("xlsx", "Excel workbook, " + name)
                    .withWarningIf(!others.isEmpty(), "Only " + name + " was read; " + choice + ".");
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage() + (others.isEmpty() ? "" : "\n" + choice), e);
        }
    }

    public Rows rows() throws IOException {
        return new SheetRows(chosen(), options.skip());
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private Sheet chosen() {
        List<String> names = sheets.stream().map(Workbook::nameOf).toList();
        if (options.sheet().isPresent()) {
            String wanted = options.sheet().get();
            return sheets.get(Names.find(wanted, names)
                    .orElseThrow(() -> new InvalidInputException(
                            "there is no sheet " + Names.quoted(wanted) + "; --sheet can be " + Names.listed(names))));
        }
        return sheets.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException("the workbook has no visible sheet; choose one with --sheet"));
    }

    private static String nameOf(Sheet sheet) {
        return String.valueOf(sheet.getName());
    }
}
