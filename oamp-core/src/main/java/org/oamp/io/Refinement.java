package org.oamp.io;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.oamp.common.Absent;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.Variant;
import org.oamp.data.storage.Encoding;
import org.oamp.io.spi.Chromosomes;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.ReadSetting;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/** Applies the settings that a format has left alone to what it read, and warns of those that cannot apply. */
final class Refinement {
    /** A few columns that are set aside may be labels. As text, many would outweigh the matrix. */
    private static final int MOST_KEPT_AS_TEXT = 20;

    private Refinement() {}

    /** For what was read by ranges or in parts, where only the choice of calls can have been made already. */
    static Reading ofWhole(Reading reading, ReadOptions options) {
        return apply(reading, reading.dataset().genotypes() ? Set.of(ReadSetting.HARD_CALLS) : Set.of(), options);
    }

    static Reading apply(Reading original, Set<ReadSetting> obeyed, ReadOptions options) {
        Reading reading = original;
        try (Workers workers = new Workers(options.threads())) {
            // Columns are numbered after chromosomes have been chosen, as they are where a reader does the choosing.
            if (!obeyed.contains(ReadSetting.CHROMOSOMES)) {
                reading = onChromosomes(reading, options, workers);
            }
            for (ReadSetting setting : ReadSetting.values()) {
                if (!obeyed.contains(setting)) {
                    reading = switch (setting) {
                        case CHROMOSOMES -> reading;
                        case MISSING -> withMissing(reading, options.missing(), workers);
                        case IGNORE_COLUMNS -> without(reading, options.ignoredColumns(), workers);
                        case COLUMNS ->
                            reading.withColumns(
                                    Names.matching(
                                            options.columns(), reading.dataset().columnNames()),
                                    workers);
                        case ABSENT -> withAbsent(reading, options, workers);
                        default -> setting.noteUnused(reading, options);
                    };
                }
            }
        }
        return reading;
    }

    private static Reading onChromosomes(Reading reading, ReadOptions options, Workers workers) {
        List<Variant> variants = reading.dataset().variants();
        if (variants.isEmpty()) {
            return ReadSetting.CHROMOSOMES.noteUnused(reading, options);
        }
        Chromosomes chromosomes = new Chromosomes(options);
        return chromosomes.account(reading.withColumns(chromosomes.choose(variants), workers));
    }

    private static Reading withAbsent(Reading reading, ReadOptions options, Workers workers) {
        Dataset dataset = reading.dataset();
        if (options.absent().isEmpty() || dataset.variants().isEmpty()) {
            return ReadSetting.ABSENT.noteUnused(reading, options);
        }
        boolean reference = options.absent().get() == Absent.REFERENCE;
        Entries entries = reference ? dataset.entries().withZerosForGaps(workers) : dataset.entries();
        Reading result = reading.with(dataset.withEntries(entries).withAbsent(options.absent()));
        return reference ? result.with("absent calls as 0/0") : result;
    }

    private static Reading withMissing(Reading reading, List<String> spellings, Workers workers) {
        if (spellings.isEmpty()) {
            return reading;
        }
        Dataset dataset = reading.dataset();
        Encoding encoding = dataset.entries().shards().encoding();
        double[] markers = spellings.stream()
                .flatMapToDouble(word -> markers(word, encoding))
                .toArray();
        List<String> useless = spellings.stream()
                .filter(word -> markers(word, encoding).findAny().isEmpty())
                .toList();
        Dataset marked =
                markers.length == 0 ? dataset : dataset.withEntries(marked(dataset.entries(), markers, workers));
        return reading.with(marked)
                .withWarningIf(
                        !useless.isEmpty(),
                        "No entry of this file can hold these values of the setting 'missing': " + Names.listed(useless)
                                + ".");
    }

    /** The entries that a spelling stands for. One such as -99.99 may have been rounded to a float when it was saved. */
    private static DoubleStream markers(String spelling, Encoding encoding) {
        double value;
        try {
            value = new BigDecimal(spelling.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return DoubleStream.empty();
        }
        if (encoding.countsAlleles()) {
            return DoubleStream.of(0, 1, 2).filter(copies -> copies == value);
        }
        boolean mayBeInteger = !encoding.singlePrecision() && value == (double) (long) value;
        return mayBeInteger ? DoubleStream.of(value) : DoubleStream.of(value, (float) value);
    }

    private static Entries marked(Entries entries, double[] markers, Workers workers) {
        if (entries.shards().encoding() != Encoding.SPARSE || !Double.isNaN(marked(0, markers))) {
            return workers.lendingTo(() -> entries.changed((line, position, value) -> marked(value, markers)));
        }
        // A gap takes up room, so with its zeros missing a matrix is no longer sparse.
        EntriesBuilder dense = new EntriesBuilder(entries.rows(), entries.columns(), Axis.ROWS, false);
        entries.forEachRow((row, index) -> dense.add(
                Arrays.stream(row).map(value -> marked(value, markers)).toArray()));
        return dense.build(workers);
    }

    private static double marked(double value, double[] markers) {
        for (double marker : markers) {
            if (value == marker) {
                return Double.NaN;
            }
        }
        return value;
    }

    private static Reading without(Reading reading, List<String> ignored, Workers workers) {
        if (ignored.isEmpty()) {
            return reading;
        }
        List<String> names = reading.dataset().columnNames();
        // A column of an .h5ad's obs, say, is aside already.
        Set<Integer> indices = Names.ignored(
                ignored.stream()
                        .filter(one ->
                                names.contains(one) || !reading.textColumns().containsKey(one))
                        .toList(),
                names);
        Subset aside = Subset.where(names.size(), indices::contains);
        if (aside.isWhole()) {
            throw new InvalidInputException("the setting 'ignoredColumns' leaves no column; name fewer");
        }
        Map<String, List<String>> text = new LinkedHashMap<>(reading.textColumns());
        if (aside.size() > 0 && aside.size() <= MOST_KEPT_AS_TEXT) {
            List<List<String>> columns =
                    asText(reading.withColumns(aside, workers).dataset().entries());
            for (int j = 0; j < aside.size(); j++) {
                int index = aside.get(j);
                text.putIfAbsent(
                        reading.dataset().hasColumnNames() ? names.get(index) : Names.ofColumn(index), columns.get(j));
            }
        }
        return new Reading(
                reading.withColumns(aside.complement(), workers).dataset(),
                reading.format(),
                reading.details(),
                reading.warnings(),
                Collections.unmodifiableMap(text));
    }

    private static List<List<String>> asText(Entries entries) {
        String[][] columns = new String[entries.columns()][entries.rows()];
        entries.forEachRow((row, i) -> {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = Double.isNaN(row[j]) ? "" : Decimals.brief(row[j]);
            }
        });
        return Arrays.stream(columns).map(List::of).toList();
    }
}
