package org.oamp.io.parts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.LineAxis;
import org.oamp.data.ScatteredValues;
import org.oamp.data.storage.Encoding;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.TextColumn;
import org.oamp.numerics.linalg.Subset;

/**
 * How the sizes, names and accounts of parts join, and where each part's entries go. Genotypes join by columns, and all else by
 * rows. The side that they share is in the order of the first.
 */
public final class Joining<F extends Location<F>> {
    private static final String ADVICE =
            "; if a table was misread, say how to read them all, as with --header and --row-names";

    private final List<PartFile<F>> parts;
    private final Selector selector;
    private final Outline first;
    private final boolean byColumns;
    private final List<Placement<F>> placements = new ArrayList<>();
    private final Outline outline;

    /** A part, and the places in the joined matrix of the rows and columns that it stores. */
    public record Placement<F extends Location<F>>(PartFile<F> part, Destinations rows, Destinations columns) {
        public Destinations along(LineAxis axis) {
            return axis == LineAxis.ROWS ? rows : columns;
        }
    }

    /** Refuses parts that differ in what is selected of the side that they must share. */
    public Joining(List<PartFile<F>> parts, Selector selector) {
        this.parts = parts;
        this.selector = selector;
        first = parts.get(0).outline();
        byColumns = first.genotypes();
        Subset shared = selected(first, byColumns);
        List<Destinations> across =
                parts.stream().map(part -> across(part, shared)).toList();
        Outline whole = parts.size() == 1 ? first : joined();
        Subset stacked = selected(whole, !byColumns);
        int before = 0;
        for (int p = 0; p < parts.size(); p++) {
            Outline own = parts.get(p).outline();
            int offset = before;
            before += byColumns ? own.columns() : own.rows();
            Destinations along = Destinations.of(before - offset, i -> stacked.indexOf(offset + i));
            if (along.count() > 0) {
                placements.add(new Placement<>(
                        parts.get(p), byColumns ? across.get(p) : along, byColumns ? along : across.get(p)));
            }
        }
        outline = byColumns ? whole.select(shared, stacked) : whole.select(stacked, shared);
    }

    public Outline outline() {
        return outline;
    }

    /** Those of the parts of which anything is selected. */
    public List<Placement<F>> placements() {
        return placements;
    }

    /** One that can hold the entries of them all. */
    public Encoding encoding() {
        return placements.stream()
                .map(placement -> placement.part.encoding())
                .reduce((one, other) -> one == other
                        ? one
                        : one.countsAlleles() && other.countsAlleles() ? Encoding.DOSAGES : Encoding.DOUBLES)
                .orElseThrow();
    }

    private Subset selected(Outline of, boolean rows) {
        return rows ? selector.rows(of.rowLabels()) : selector.columns(of.columnLabels(), of.genotypes());
    }

    private List<String> sharedNames(Outline of) {
        return byColumns ? of.rowLabels() : of.columnLabels();
    }

    private Destinations across(PartFile<F> part, Subset shared) {
        Outline own = part.outline();
        require(part, own.genotypes() == byColumns, "only one of them holds genotypes");
        require(
                part,
                first.rowNames().isEmpty() == own.rowNames().isEmpty(),
                "only one of them names its rows" + (byColumns ? "" : ADVICE));
        require(
                part,
                byColumns
                        || first.textColumns().keySet().equals(own.textColumns().keySet()),
                "the names of its columns of text differ" + ADVICE);
        boolean preselected = part.rows() < own.rows();
        if (!preselected && sharedNames(own).equals(sharedNames(first))) {
            return Destinations.of(sharedNames(own).size(), shared::indexOf);
        }
        Subset kept = selected(own, byColumns);
        List<String> joined = Names.select(sharedNames(first), shared);
        List<String> names = Names.select(sharedNames(own), kept);
        require(
                part,
                byColumns || names.size() == joined.size(),
                "it has " + names.size() + " columns and not " + joined.size() + ADVICE);
        String difference = unmatched("it lacks ", joined, names) + unmatched("only it has ", names, joined);
        require(
                part,
                difference.isEmpty(),
                byColumns
                        ? "genotypes are joined by variants, and must be of the same people" + difference
                                + "; the setting 'keep' can name those that all have"
                        : "the names of its columns differ" + difference + ADVICE);
        int[] places = Names.places(names, joined);
        return preselected
                ? Destinations.of(places.length, i -> places[i])
                : Destinations.of(sharedNames(own).size(), i -> kept.indexOf(i) < 0 ? -1 : places[kept.indexOf(i)]);
    }

    private static String unmatched(String opening, List<String> names, List<String> others) {
        int[] places = Names.places(names, others);
        List<String> left = Names.at(names, i -> places[i] < 0);
        return left.isEmpty() ? "" : "; " + opening + Names.listed(left);
    }

    private void require(PartFile<F> part, boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(
                    part.file() + " does not go with " + parts.get(0).file().name() + ": " + otherwise);
        }
    }

    private Outline joined() {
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
        List<ScatteredValues> all = new ArrayList<>();
        int above = 0;
        for (PartFile<F> part : parts) {
            Outline own = part.outline();
            int offset = above;
            above += own.rows();
            if (!own.limits().isEmpty()) {
                int[] columns = Names.places(own.columnLabels(), first.columnLabels());
                all.add(own.limits().moved(row -> offset + row, column -> columns[column]));
            }
        }
        return ScatteredValues.of(all.stream().flatMap(ScatteredValues::stream));
    }

    /** Each one once, with the parts that it is about. */
    private List<String> warnings() {
        Map<String, List<String>> files = new LinkedHashMap<>();
        for (PartFile<F> part : parts) {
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
        return EntriesBuilder.side(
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
