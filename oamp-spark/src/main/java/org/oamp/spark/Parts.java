package org.oamp.spark;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.source.Outline;
import org.oamp.matrix.CellsBuilder;

/** Which files make up a matrix, and how their names and accounts join. Genotypes join by columns, and all else by rows. */
final class Parts {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern TEN_X_MATRIX = Pattern.compile(".*matrix\\.mtx(\\.gz)?");
    private static final Pattern BARCODES = Pattern.compile(".*barcodes\\.tsv(\\.gz)?");

    private Parts() {}

    /** A file or a 10x folder is its own only part. Those of another folder are in order of name, with 2 before 10. */
    static List<HadoopFile> of(HadoopFile source) throws IOException {
        List<HadoopFile> entries = source.isFolder() ? source.children() : List.of();
        if (!source.isFolder() || (any(entries, TEN_X_MATRIX) && any(entries, BARCODES))) {
            return List.of(source);
        }
        boolean genotypes = entries.stream().anyMatch(Parts::isGenotypes);
        List<HadoopFile> parts = entries.stream()
                .filter(entry -> genotypes ? isGenotypes(entry) : entry.isFolder() || entry.size() > 0)
                .sorted(Comparator.comparing(Parts::paddedName).thenComparing(HadoopFile::name))
                .toList();
        if (parts.isEmpty()) {
            throw new InvalidInputException("the folder has no parts");
        }
        return parts;
    }

    static boolean isGenotypes(HadoopFile file) {
        return file.name().matches("(?i).*\\.bed(\\.gz)?");
    }

    /** Refuses parts that differ in the side that they must share. */
    static Outline joined(List<HadoopFile> files, List<Outline> parts) {
        Outline first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        for (int i = 1; i < parts.size(); i++) {
            check(
                    first,
                    parts.get(i),
                    files.get(i) + " does not go with " + files.get(0).name() + ": ");
        }
        boolean byColumns = first.genotypes();
        Map<String, List<String>> text = new LinkedHashMap<>();
        first.textColumns()
                .keySet()
                .forEach(name ->
                        text.put(name, all(parts, part -> part.textColumns().getOrDefault(name, List.of()))));
        List<String> warnings = IntStream.range(0, parts.size())
                .boxed()
                .flatMap(i -> parts.get(i).warnings().stream()
                        .map(warning -> Map.entry(warning, files.get(i).name())))
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        Map.Entry::getValue,
                        (one, later) -> one.endsWith(" and others") ? one : one + " and others",
                        LinkedHashMap::new))
                .entrySet()
                .stream()
                .map(warning -> "In " + warning.getValue() + ": " + warning.getKey())
                .toList();
        return new Outline(
                byColumns
                        ? first.rows()
                        : CellsBuilder.side(
                                parts.stream().mapToDouble(Outline::rows).sum()),
                byColumns
                        ? CellsBuilder.side(
                                parts.stream().mapToDouble(Outline::columns).sum())
                        : first.columns(),
                byColumns ? first.rowNames() : all(parts, Outline::rowNames),
                byColumns ? all(parts, Outline::columnNames) : first.columnNames(),
                first.genotypes(),
                first.format(),
                Stream.concat(Stream.of(parts.size() + " parts"), first.details().stream())
                        .toList(),
                warnings,
                text);
    }

    private static void check(Outline first, Outline part, String prefix) {
        String advice = "; if a table was misread, say how to read them all, as with --header and --row-names";
        if (first.genotypes() || part.genotypes()) {
            require(
                    first.genotypes() && part.genotypes() && first.rowNames().equals(part.rowNames()),
                    prefix + "genotypes must be of the same people, in the same order");
        } else {
            require(
                    first.columns() == part.columns(),
                    prefix + "it has " + part.columns() + " columns and not " + first.columns() + advice);
            require(
                    first.columnNames().equals(part.columnNames())
                            && first.textColumns()
                                    .keySet()
                                    .equals(part.textColumns().keySet()),
                    prefix + "the names of its columns differ" + advice);
            require(
                    first.rowNames().isEmpty() == part.rowNames().isEmpty(),
                    prefix + "only one of them names its rows" + advice);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }

    private static List<String> all(List<Outline> parts, Function<Outline, List<String>> names) {
        return parts.stream().map(names).flatMap(List::stream).toList();
    }

    private static boolean any(List<HadoopFile> files, Pattern name) {
        return files.stream().map(HadoopFile::name).anyMatch(name.asMatchPredicate());
    }

    private static String paddedName(HadoopFile file) {
        return NUMBER.matcher(file.name())
                .replaceAll(number -> String.format(Locale.ROOT, "%030d", new BigInteger(number.group())));
    }
}
