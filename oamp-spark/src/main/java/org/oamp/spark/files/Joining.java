package org.oamp.spark.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.data.CellsBuilder;
import org.oamp.data.ScatteredValues;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.TextColumn;

/** How the sizes, names and accounts of parts join. Genotypes join by columns, and all else by rows. */
final class Joining {
    private static final String ADVICE =
            "; if a table was misread, say how to read them all, as with --header and --row-names";

    private final List<PartFile> parts;
    private final Outline first;

    private Joining(List<PartFile> parts) {
        this.parts = parts;
        first = parts.get(0).outline();
    }

    /** Refuses parts that differ in the side that they must share. */
    static Outline of(List<PartFile> parts) {
        return parts.size() == 1 ? parts.get(0).outline() : new Joining(parts).joined();
    }

    private Outline joined() {
        for (PartFile part : parts) {
            mismatch(part.outline()).ifPresent(reason -> {
                throw new InvalidInputException(
                        part.file() + " does not go with " + parts.get(0).file().name() + ": " + reason);
            });
        }
        boolean byColumns = first.genotypes();
        Map<String, List<String>> text = new LinkedHashMap<>(first.textColumns());
        if (!byColumns) {
            text.replaceAll((name, own) ->
                    TextColumn.of(own).with(all(part -> part.textColumns().getOrDefault(name, List.of()))));
        }
        return new Outline(
                byColumns ? first.rows() : total(Outline::rows),
                byColumns ? total(Outline::columns) : first.columns(),
                byColumns ? first.rowNames() : all(Outline::rowNames),
                byColumns ? all(Outline::columnNames) : first.columnNames(),
                first.genotypes(),
                first.format(),
                Stream.concat(Stream.of(parts.size() + " parts"), first.details().stream())
                        .toList(),
                warnings(),
                text,
                all(Outline::variants),
                limits());
    }

    /** Only tables have any, and those join by rows. */
    private ScatteredValues limits() {
        List<ScatteredValues.Placed> all = new ArrayList<>();
        int above = 0;
        for (PartFile part : parts) {
            int first = above;
            part.outline().limits().stream()
                    .forEach(own -> all.add(new ScatteredValues.Placed(first + own.row(), own.column(), own.value())));
            above += part.outline().rows();
        }
        return ScatteredValues.of(all.stream());
    }

    private Optional<String> mismatch(Outline part) {
        if (first.genotypes() || part.genotypes()) {
            boolean samePeople =
                    first.genotypes() && part.genotypes() && first.rowNames().equals(part.rowNames());
            return samePeople
                    ? Optional.empty()
                    : Optional.of("genotypes must be of the same people, in the same order");
        }
        if (first.columns() != part.columns()) {
            return Optional.of("it has " + part.columns() + " columns and not " + first.columns() + ADVICE);
        }
        if (!first.columnNames().equals(part.columnNames())
                || !first.textColumns().keySet().equals(part.textColumns().keySet())) {
            return Optional.of("the names of its columns differ" + ADVICE);
        }
        return first.rowNames().isEmpty() == part.rowNames().isEmpty()
                ? Optional.empty()
                : Optional.of("only one of them names its rows" + ADVICE);
    }

    /** Each one once, with the parts that it is about. */
    private List<String> warnings() {
        Map<String, List<String>> files = new LinkedHashMap<>();
        for (PartFile part : parts) {
            for (String warning : part.outline().warnings()) {
                files.computeIfAbsent(warning, unseen -> new ArrayList<>())
                        .add(part.file().name());
            }
        }
        return files.entrySet().stream()
                .map(warning -> "In " + Names.listed(warning.getValue()) + ": " + warning.getKey())
                .toList();
    }

    private int total(ToDoubleFunction<Outline> side) {
        return CellsBuilder.side(
                parts.stream().map(PartFile::outline).mapToDouble(side).sum());
    }

    private <T> List<T> all(Function<Outline, List<T>> items) {
        return parts.stream()
                .map(PartFile::outline)
                .map(items)
                .flatMap(List::stream)
                .toList();
    }
}
