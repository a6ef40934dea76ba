package org.oamp.io;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/** Tables that have several columns for each sample, of which not all are measurements. */
final class PairedColumns {
    /** What the scanners of bead and probe arrays write beside each signal. */
    private static final Pattern QUALITY =
            Pattern.compile("(?i).*(detection[ ._-]?p[ ._-]?val(ue)?|bead[ ._-]?std(err|ev)|avg[ ._-]?nbeads).*");

    /** These may also be measurements in their own right. */
    private static final Pattern STATISTIC =
            Pattern.compile("(?i).+?([ ._(-]+([pq][ ._-]?val(ue)?|padj|fdr|s[de]|sem|std(ev|err)?|cv|err(or)?)\\)?)");

    private static final int GENOTYPES = 3;

    /** Of a sum of three numbers with two decimals. */
    private static final double ROUNDING = 0.02;

    private PairedColumns() {}

    /** Refuses genotype likelihoods, sets aside what is surely a statistic, and names what may be one. */
    static Reading checked(Reading table, ReadOptions options) {
        List<String> names = table.dataset().columnNames();
        if (!table.dataset().hasColumnNames() || !options.columns().isEmpty()) {
            return table;
        }
        if (areLikelihoods(table.dataset())) {
            throw new InvalidInputException(
                    "these are genotype likelihoods, with three columns for each person as Beagle has them;"
                            + " turn them into dosages, as in a VCF with DS or GP, or to take them as they stand give the setting 'columns' as '*'");
        }
        Subset quality = Subset.where(names.size(), j -> isQuality(names.get(j)));
        if (quality.size() > 1 && !quality.isWhole()) {
            return table.withColumns(quality.complement(), Workers.SERIAL)
                    .withWarningIf(
                            true,
                            "These columns say how sure the others are, and were left out: "
                                    + Names.listed(Names.select(names, quality))
                                    + ". To choose the data yourself, give the setting 'columns'.");
        }
        Map<String, Long> endings = names.stream()
                .map(STATISTIC::matcher)
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(name -> "*" + name.group(1), TreeMap::new, Collectors.counting()));
        endings.values().removeIf(count -> count < 2 || 2 * count > names.size());
        return table.withWarningIf(
                !endings.isEmpty(),
                "Some columns may be statistics of the others, and were read as data. To leave them out, give the setting 'ignoredColumns' as '"
                        + String.join(",", endings.keySet()) + "'.");
    }

    /** A table may have a million columns, and most names are too short to need the pattern. */
    private static boolean isQuality(String name) {
        return name.length() >= "avgnbeads".length() && QUALITY.matcher(name).matches();
    }

    /** Whether the last columns come in threes of one name, and follow the alleles or add up to one, as replicates do not. */
    private static boolean areLikelihoods(Dataset dataset) {
        List<String> names = dataset.columnNames();
        int first = names.size() - GENOTYPES;
        if (first < GENOTYPES
                || names.stream()
                                .skip(first)
                                .map(name -> name.replaceFirst("[._]([12]|AA|AB|BB)$", ""))
                                .distinct()
                                .count()
                        > 1) {
            return false;
        }
        IntFunction<double[]> rows = dataset.entries().rowReader();
        return names.subList(0, 2).equals(List.of("allele1", "allele2"))
                || IntStream.range(0, dataset.entries().rows())
                        .allMatch(i -> Math.abs(Arrays.stream(rows.apply(i), first, names.size())
                                                .sum()
                                        - 1)
                                < ROUNDING);
    }
}
