package org.oamp.io.table.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Archive;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.io.table.Rows;
import org.oamp.io.table.layout.TableParser;

/** One sheet of an .xlsx file: the chosen one, or else the first that is not hidden. */
public final class Workbook implements Closeable {
    private final Archive archive;
    private final ReadOptions options;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final DateStyles styles;

    private record Sheet(String name, boolean visible, String part) {}

    /** Only the list of sheets must be there: the least of workbooks has no styles and no shared strings. */
    public Workbook(Path file, ReadOptions options) throws IOException {
        this.options = options;
        archive = new Archive(file);
        try {
            String book = linksOf("").getOrDefault("officeDocument", "xl/workbook.xml");
            Map<String, String> links = linksOf(book);
            styles = new DateStyles(readSheets(book, links));
            readShared(links);
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    public Reading readTable() throws IOException {
        Sheet sheet = chosen();
        String name = "sheet " + Names.quoted(sheet.name);
        List<String> others = sheets.stream()
                .filter(other -> !other.equals(sheet) && options.sheet().isEmpty())
                .map(Sheet::name)
                .toList();
        String choice = "--sheet chooses another: " + Names.listed(others);
        try {
            return TableParser.read(this::rows, new TableParser.Traits(false, false, 0), options)
                    .within("xlsx", "Excel workbook, " + name)
                    .withWarningIf(!others.isEmpty(), "Only " + name + " was read; " + choice + ".");
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage() + (others.isEmpty() ? "" : "\n" + choice), e);
        }
    }

    public Rows rows() throws IOException {
        return new SheetRows(new WorkbookPart(archive, chosen().part), strings, styles, options.skip());
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }

    private Sheet chosen() {
        List<String> names = sheets.stream().map(Sheet::name).toList();
        if (options.sheet().isPresent()) {
            String wanted = options.sheet().get();
            return sheets.get(Names.find(wanted, names)
                    .orElseThrow(() -> new InvalidInputException(
                            "there is no sheet " + Names.quoted(wanted) + "; --sheet can be " + Names.listed(names))));
        }
        return sheets.stream()
                .filter(Sheet::visible)
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException("the workbook has no visible sheet; choose one with --sheet"));
    }

    /** Returns whether dates count from 1904. */
    private boolean readSheets(String book, Map<String, String> links) throws IOException {
        if (!book.endsWith(".xml") || book.startsWith("word/") || book.startsWith("ppt/")) {
            throw new InvalidInputException(
                    "this office file is not an .xlsx workbook; save the table as .xlsx or .csv");
        }
        boolean from1904 = false;
        try (WorkbookPart part = new WorkbookPart(archive, book)) {
            while (part.nextWithin("sheets")) {
                if (part.is("workbookPr")) {
                    from1904 = part.attribute("date1904").matches("1|true");
                } else if (part.is("sheet")) {
                    String target = links.getOrDefault(part.attribute("id"), "a sheet");
                    // A sheet that holds only a chart has no cells.
                    boolean visible = part.attribute("state").matches("|visible") && !target.contains("chartsheets/");
                    sheets.add(new Sheet(part.attribute("name"), visible, target));
                }
            }
        }
        return from1904;
    }

    private void readShared(Map<String, String> links) throws IOException {
        Optional<String> shared = entry(links.getOrDefault("sharedStrings", "xl/sharedStrings.xml"));
        if (shared.isPresent()) {
            try (WorkbookPart part = new WorkbookPart(archive, shared.get())) {
                while (part.find("si")) {
                    strings.add(part.richText());
                }
            }
        }
        Optional<String> styled = entry(links.getOrDefault("styles", "xl/styles.xml"));
        if (styled.isPresent()) {
            try (WorkbookPart part = new WorkbookPart(archive, styled.get())) {
                styles.read(part);
            }
        }
    }

    /** The parts that one refers to, both by the link's id and by the last word of its type. */
    private Map<String, String> linksOf(String from) throws IOException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        Map<String, String> links = new HashMap<>();
        Optional<String> list = entry(folder + "_rels/" + from.substring(folder.length()) + ".rels");
        if (list.isPresent()) {
            try (WorkbookPart part = new WorkbookPart(archive, list.get())) {
                while (part.find("Relationship")) {
                    String target = part.attribute("Target");
                    String path = (target.startsWith("/") ? target.substring(1) : folder + target)
                            .replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "");
                    String found = entry(path).orElse(path);
                    links.put(part.attribute("Id"), found);
                    links.putIfAbsent(part.attribute("Type").replaceFirst(".*/", ""), found);
                }
            }
        }
        return links;
    }

    /** The names of parts are not case-sensitive. */
    private Optional<String> entry(String name) {
        return archive.names().stream().filter(name::equalsIgnoreCase).findFirst();
    }
}
