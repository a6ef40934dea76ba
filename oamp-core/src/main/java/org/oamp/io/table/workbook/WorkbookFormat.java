package org.oamp.io.table.workbook;

import java.io.IOException;
import java.util.Set;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Archive;
import org.oamp.io.spi.MatrixFormat;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;

/** A table in an .xlsx file. */
public final class WorkbookFormat implements MatrixFormat {
    @Override
    public boolean recognises(Source source) throws IOException {
        return source.startsWith(Archive.MAGIC) && Archive.isDocument(source.file());
    }

    @Override
    public Set<ReadSetting> settings() {
        return Set.of(
                ReadSetting.SHEET,
                ReadSetting.DECIMAL,
                ReadSetting.HEADER,
                ReadSetting.ROW_NAMES,
                ReadSetting.SKIP,
                ReadSetting.MISSING,
                ReadSetting.IGNORE_COLUMNS,
                ReadSetting.COLUMNS,
                ReadSetting.LONG);
    }

    @Override
    public Reading read(Source source, ReadOptions options) throws IOException {
        try (Archive archive = new Archive(source.file())) {
            archive.verify();
        }
        try (Workbook book = new Workbook(source.file(), options)) {
            return book.readTable();
        }
    }
}
