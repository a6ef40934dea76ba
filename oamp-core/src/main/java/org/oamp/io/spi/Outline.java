package org.oamp.io.spi;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.ScatteredValues;
import org.oamp.data.Variant;
import org.oamp.numerics.linalg.Subset;

/**
 * A {@link Reading} without its entries, which may be elsewhere or still unread.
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
        List<String> rows = dataset.rowNames();
        return new Outline(
                rows.size(),
                dataset.entries().columns(),
                rows instanceof PersonIds ? rows : dataset.hasRowNames() ? List.copyOf(rows) : List.of(),
                dataset.hasColumnNames() ? List.copyOf(dataset.columnNames()) : List.of(),
                dataset.genotypes(),
                reading.format(),
                List.copyOf(reading.details()),
                List.copyOf(reading.warnings()),
                TextColumn.select(reading.textColumns(), Subset.whole(rows.size())),
                List.copyOf(dataset.variants()),
                dataset.limits());
    }

    /** The rows' names, or else their numbers. */
    public List<String> rowLabels() {
        return rowNames.isEmpty() ? Dataset.numbered(rows) : rowNames;
    }

    public List<String> columnLabels() {
        return columnNames.isEmpty() ? Dataset.numbered(columns) : columnNames;
    }

    /** Some rows and columns. Where any are left out, numbers become names, so that the others are still known by them. */
    public Outline select(Subset keptRows, Subset keptColumns) {
        return new Outline(
                keptRows.size(),
                keptColumns.size(),
                keptRows.isWhole() ? rowNames : PersonIds.select(rowLabels(), keptRows),
                keptColumns.isWhole() ? columnNames : Names.select(columnLabels(), keptColumns),
                genotypes,
                format,
                details,
                warnings,
                TextColumn.select(textColumns, keptRows),
                variants.isEmpty() ? variants : Names.select(variants, keptColumns),
                limits.moved(keptRows::indexOf, keptColumns::indexOf));
    }

    public Reading with(Entries entries) {
        Dataset dataset = new Dataset(entries, rowLabels(), columnLabels(), genotypes, variants).withLimits(limits);
        return new Reading(dataset, format, details, warnings, textColumns);
    }
}
