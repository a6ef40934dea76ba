package org.oamp.io.spi;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.oamp.data.Cells;
import org.oamp.data.Dataset;
import org.oamp.data.ScatteredValues;
import org.oamp.data.Variant;

/**
 * A {@link Reading} without its cells, which may be elsewhere or still unread.
 *
 * @param rowNames empty if there are none, and the same for the columns
 */
public record Outline(
        int rows,
        int columns,
        List<String> rowNames,
        List<String> columnNames,
        boolean genotypes,
        String format,
        List<String> details,
        List<String> warnings,
        Map<String, List<String>> textColumns,
        List<Variant> variants,
        ScatteredValues limits)
        implements Serializable {
    /** One whose columns are not variants. */
    public Outline(
            int rows,
            int columns,
            List<String> rowNames,
            List<String> columnNames,
            boolean genotypes,
            String format,
            List<String> details,
            List<String> warnings,
            Map<String, List<String>> textColumns) {
        this(
                rows,
                columns,
                rowNames,
                columnNames,
                genotypes,
                format,
                details,
                warnings,
                textColumns,
                List.of(),
                ScatteredValues.NONE);
    }

    /** With lists that can be serialised, whatever the reader's were. */
    public static Outline of(Reading reading) {
        Dataset dataset = reading.dataset();
        Map<String, List<String>> text = new LinkedHashMap<>();
        reading.textColumns().forEach((name, values) -> text.put(name, TextColumn.of(values)));
        return new Outline(
                dataset.cells().rows(),
                dataset.cells().columns(),
                dataset.hasRowNames() ? List.copyOf(dataset.rowNames()) : List.of(),
                dataset.hasColumnNames() ? List.copyOf(dataset.columnNames()) : List.of(),
                dataset.genotypes(),
                reading.format(),
                List.copyOf(reading.details()),
                List.copyOf(reading.warnings()),
                text,
                List.copyOf(dataset.variants()),
                dataset.limits());
    }

    public Reading with(Cells cells) {
        return new Reading(
                new Dataset(
                                cells,
                                rowNames.isEmpty() ? Dataset.numbered(rows) : rowNames,
                                columnNames.isEmpty() ? Dataset.numbered(columns) : columnNames,
                                genotypes,
                                variants)
                        .withLimits(limits),
                format,
                details,
                warnings,
                textColumns);
    }
}
