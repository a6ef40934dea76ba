package org.oamp.io.spi;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/**
 * A matrix, with the account of how it was understood.
 *
 * @param format one word, such as {@code npy}
 * @param details phrases, such as {@code comma-separated text}
 * @param warnings sentences, about anything that was left out or guessed
 * @param textColumns the columns that were set aside, by name, with a value for each row
 */
public record Reading(
        Dataset dataset,
        String format,
        List<String> details,
        List<String> warnings,
        Map<String, List<String>> textColumns) {
    public static Reading of(Dataset dataset, String format, String... details) {
        return new Reading(dataset, format, List.of(details), List.of(), Map.of());
    }

    /** The same, as part of a container with this format and description. */
    public Reading within(String container, String detail) {
        List<String> all = Stream.concat(Stream.of(detail), details.stream()).toList();
        return new Reading(dataset, container, all, warnings, textColumns);
    }

    /** The same, with one more detail unless it has that already. */
    public Reading with(String detail) {
        List<String> all =
                Stream.concat(details.stream(), Stream.of(detail)).distinct().toList();
        return new Reading(dataset, format, all, warnings, textColumns);
    }

    /** The same account, of a matrix with the same rows. */
    public Reading with(Dataset other) {
        return new Reading(other, format, details, warnings, textColumns);
    }

    public Reading withWarningIf(boolean applies, String warning) {
        List<String> all =
                Stream.concat(warnings.stream(), Stream.of(warning)).distinct().toList();
        return applies ? new Reading(dataset, format, details, all, textColumns) : this;
    }

    /** The same, with only these columns. */
    public Reading withColumns(Subset kept, Workers workers) {
        if (kept.isWhole()) {
            return this;
        }
        Entries entries = dataset.entries();
        Dataset narrower = new Dataset(
                entries.select(Subset.whole(entries.rows()), kept, workers),
                dataset.rowNames(),
                dataset.hasColumnNames() ? Names.select(dataset.columnNames(), kept) : Dataset.numbered(kept.size()),
                dataset.genotypes(),
                dataset.variants().isEmpty() ? List.of() : Names.select(dataset.variants(), kept));
        return with(narrower.withLimits(dataset.limits().inColumns(kept::indexOf)));
    }

    /** The text columns are dropped, since they no longer describe the rows. */
    public Reading transposed() {
        return new Reading(dataset.transposed(), format, details, warnings, Map.of()).with("transposed");
    }
}
