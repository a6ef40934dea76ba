package org.oamp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.oamp.io.Samples.DEFAULTS;
import static org.oamp.io.Samples.read;
import static org.oamp.io.Samples.row;
import static org.oamp.io.Samples.sheet;
import static org.oamp.io.Samples.values;
import static org.oamp.io.Samples.workbook;
import static org.oamp.io.Samples.zip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Reading;

class WorkbookTest {
    @Test
    void datesAreNamesAndFormulasGiveTheirResults() {
        Reading reading = read(Samples.gzip(zip(workbook(sheet(
                row(null, "when", "a", "b"),
                row(null, " s='1'><v>45322</v>", " ><f>1+0.234</f><v>1.234</v>", " t='e'><v>#N/A</v>"),
                row(null, " s='2'><v>45323</v>", "2,5", " s='3'><v>7</v>"),
                row(null, " s='2'><v>45400</v>", 4))))));
        assertThat(reading.dataset().rowNames()).containsExactly("2024-01-31", "2024-02-01", "2024-04-18");
        assertThat(values(reading)).isEqualTo(new double[][] {{1.234, Double.NaN}, {2.5, 7}, {4, Double.NaN}});
    }

    @Test
    void stylesAndAddressesMayBeLeftOut() {
        Map<String, byte[]> entries = workbook("<row><c><v>1.5</v></c><c/><c><v>2</v></c></row>"
                + "<row r='4'><c s='0'><v>3</v></c><c r='B4'><v>7</v></c><c><v>4</v></c></row>"
                + "<row><c r='B5'><v>8</v></c></row>");
        entries.remove("xl/styles.xml");
        assertThat(values(read(zip(entries)))).isEqualTo(new double[][] {
            {1.5, Double.NaN, 2}, {3, 7, 4}, {Double.NaN, 8, Double.NaN}
        });
        assertThat(values(read(zip(entries), DEFAULTS.withSkip(4))).length).isEqualTo(1);
    }

    @Test
    void namesLoseTheirPhoneticGuides() {
        String guided = "<r><t>東</t></r><r><rPr><b/></rPr><t>京</t></r><rPh sb='0' eb='2'><t>トウキョウ</t></rPh>";
        Map<String, byte[]> entries = workbook(sheet(
                row("id", " t='s'><v>1</v>", " t='inlineStr'><is>" + guided.replace("東", "北") + "</is>"),
                row(" t='s'><v>0</v>", 1.5, 2),
                row("y", 3, 4)));
        entries.put(
                "xl/SharedStrings.xml",
                ("\uFEFF<sst><si><t>a_x0020_b &amp; c</t></si><si>" + guided + "<phoneticPr fontId='1'/></si></sst>")
                        .getBytes(UTF_8));
        Reading reading = read(zip(entries));
        assertThat(reading.dataset().columnNames()).containsExactly("東京", "北京");
        assertThat(reading.dataset().rowNames()).containsExactly("a b & c", "y");
    }

    @Test
    void datesMayCountFrom1904() {
        Map<String, byte[]> entries =
                workbook(sheet(row(" s='1'><v>366</v>", 1.5, 2), row(" s='1'><v>43860.75</v>", 3, 4)));
        entries.computeIfPresent(
                "xl/workbook.xml",
                (name, xml) -> new String(xml, UTF_8)
                        .replace("<sheets>", "<workbookPr date1904='1'/><sheets>")
                        .getBytes(UTF_8));
        assertThat(read(zip(entries)).dataset().rowNames()).containsExactly("1905-01-01", "2024-01-31T18:00");
    }

    @Test
    void aSheetEndsAtItsSecondTable() {
        Reading reading = read(zip(workbook(sheet(
                row("id", "a", "b"),
                row("x", 1.5, 2),
                row("y", 3, 4),
                row(),
                row("Second run"),
                row("id", "a", "b", "c"),
                row("x", 5, 6, 7)))));
        assertThat(values(reading)).isEqualTo(new double[][] {{1.5, 2}, {3, 4}});
        assertThat(reading.warnings()).singleElement().asString().contains("row 5", "--skip 4");
    }

    @Test
    void aSheetIsChosenByNameOrNumber() {
        byte[] book = zip(workbook(sheet(row("Notes")), sheet(row(1.5, 2), row(3, 4))));
        assertThatThrownBy(() -> read(book)).hasMessageContaining("--sheet chooses another: 'S2'");
        assertThat(values(read(book, DEFAULTS.withSheet("S2")))[0]).containsExactly(1.5, 2);
        assertThat(values(read(book, DEFAULTS.withSheet("2")))[1]).containsExactly(3, 4);
        assertThatThrownBy(() -> read(book, DEFAULTS.withSheet("S3"))).hasMessageContaining("'S1', 'S2'");
    }

    @Test
    void anErrorOrAFormulaWithoutAResultIsNotAMissingValue() {
        for (String cell : new String[] {" t='e'><v>#DIV/0!</v>", " ><f>A1*2</f>", " ><f>A1*2</f><v></v>"}) {
            byte[] book = zip(workbook(sheet(row(1.5, 2), row(3, cell), row(1, 4))));
            assertThatThrownBy(() -> read(book)).hasMessageContaining("row 2, column 2");
        }
    }

    @Test
    void aWorkbookCannotPullInAnotherFile(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "7");
        Map<String, byte[]> entries = workbook(sheet(row(1.5, " ><v>&other;</v>")));
        String doctype = "<!DOCTYPE worksheet [<!ENTITY other SYSTEM '" + other.toUri() + "'>]>";
        entries.computeIfPresent(
                "xl/worksheets/s1.xml", (name, xml) -> (doctype + new String(xml, UTF_8)).getBytes(UTF_8));
        assertThatThrownBy(() -> read(zip(entries))).isInstanceOf(InvalidInputException.class);
    }
}
