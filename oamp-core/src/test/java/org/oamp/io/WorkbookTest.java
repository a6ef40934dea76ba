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
