package org.oamp.io.table.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.ScatteredValues;
import org.oamp.data.storage.local.Memory;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.TextColumn;
import org.oamp.io.table.DecimalMark;
import org.oamp.io.table.DeclaredTable;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Numbers.Style;
import org.oamp.io.table.Row;
import org.oamp.io.table.Rows;
import org.oamp.io.table.layout.ColumnRoles.Role;
import org.oamp.numerics.kernel.Workers;

/** Turns rows of fields into a matrix with its names. */
public final class TableParser {
    private static final int FEWEST_SAMPLED = 12;
    private static final int MOST_SAMPLED = 1000;
    private static final int SAMPLED_CHARACTERS = 1 << 18;

    /**
     * What the kind of file says about its table.
     *
     * @param pointsMayGroup whether 1.234 could be a thousand and more
     * @param titlesHaveFields whether the words of a title are split into fields
     * @param bytes the length of the text, or zero if it is not known
     */
    public record Traits(boolean pointsMayGroup, boolean titlesHaveFields, long bytes) {}

    private final List<String> warnings = new ArrayList<>();
    private final Preview sample;
    private final Layout layout;

    private TableParser(
            Preview sample, List<Row> settings, DeclaredTable declared, Traits traits, ReadOptions options) {
        this.sample = sample;
        Heading heading =
                new HeaderSearch(sample, settings, warnings).find(declared.completed(options), traits.titlesHaveFields);
        List<Role> roles = new ColumnRoles(sample, heading, declared.annotationColumns(), options, warnings).decide();
        layout = new Layout(heading, roles, sample.numbers);
    }

    public static Reading read(Rows.Opener table, Traits traits, ReadOptions options) throws IOException {
        try (Rows all = table.open();
                Workers workers = new Workers(options.threads())) {
            DeclaredTable declared = new DeclaredTable(all);
            FirstTable firstTable = new FirstTable(declared, options.missing());
            Tallies rows = new Tallies(firstTable);
            List<Row> first = new ArrayList<>(rows.take(FEWEST_SAMPLED, MOST_SAMPLED, SAMPLED_CHARACTERS));
            List<Row> settings = first.stream()
                    .filter(row -> row.line() < firstTable.firstLine() && !row.isComment())
                    .toList();
            first.removeIf(row -> row.line() < firstTable.firstLine());
            first.addAll(rows.take(Math.min(settings.size(), FEWEST_SAMPLED), 0, 0));
            Style style = options.decimal().isPresent()
                    ? options.decimal().get() == ',' ? Style.COMMA : Style.POINT
                    : DecimalMark.of(first, table, traits.pointsMayGroup);
            Preview sample = new Preview(first, new Numbers(style, options.missing()));
            TableParser reader = new TableParser(sample, settings, declared, traits, options);
            try {
                List<Layout.ParsedRow> entries =
                        ParallelParse.run(first, rows, reader.layout, workers, options.threads());
                Stream.of(declared.warnings(), firstTable.warnings(), rows.warnings())
                        .forEach(reader.warnings::addAll);
                return reader.assemble(entries, workers);
            } catch (OutOfMemoryError e) {
                throw Memory.shortOf(Double.BYTES * (double) traits.bytes / reader.bytesPerField());
            }
        }
    }

    private Reading assemble(List<Layout.ParsedRow> entries, Workers workers) {
        if (entries.isEmpty()) {
            throw new InvalidInputException("there are no rows below the header");
        }
        Totals.remove(entries, warnings);
        int[] kept = IntStream.range(0, layout.numeric.length)
                .filter(i -> layout.roles.get(layout.numeric[i]) == Role.DATA
                        || entries.stream().anyMatch(entry -> !Double.isNaN(entry.values()[i])))
                .toArray();
        List<String> rowNames = Dataset.numbered(entries.size());
        Map<String, List<String>> aside = new LinkedHashMap<>();
        for (int i = 0; i < layout.textual.length; i++) {
            int index = i;
            int column = layout.textual[i];
            List<String> texts =
                    entries.stream().map(entry -> entry.texts().get(index)).toList();
            if (layout.roles.get(column) == Role.ROW_NAMES) {
                rowNames = texts;
            } else {
                String title = layout.heading.title(column);
                aside.put(
                        aside.containsKey(title) ? title + " (column " + (column + 1) + ")" : title,
                        new TextColumn(texts, TextColumn.Declared.NOTHING, sample.numbers.style() == Style.COMMA));
            }
        }
        rowNames = withFamilies(rowNames, aside);
        noteHashedNames(rowNames);
        List<String> columnNames = layout.heading.isPresent()
                ? Arrays.stream(kept)
                        .mapToObj(i -> layout.heading.title(layout.numeric[i]))
                        .toList()
                : Dataset.numbered(kept.length);
        ScatteredValues limits = ScatteredValues.of(IntStream.range(0, entries.size())
                .boxed()
                .flatMap(i -> entries.get(i).limits().entrySet().stream()
                        .map(own -> new ScatteredValues.Placed(i, own.getKey(), own.getValue()))));
        Dataset dataset = new Dataset(store(entries, kept, workers), rowNames, columnNames, false)
                .withLimits(limits.inColumns(i -> Arrays.binarySearch(kept, i)));
        return new Reading(dataset, "table", details(), List.copyOf(warnings), Collections.unmodifiableMap(aside));
    }

    /** Empties the entries as it goes, so that the numbers are never held twice. */
    private Entries store(List<Layout.ParsedRow> entries, int[] kept, Workers workers) {
        double[][] rows = entries.stream().map(Layout.ParsedRow::values).toArray(double[][]::new);
        entries.clear();
        for (int i = 0; i < rows.length && rows[i].length > kept.length; i++) {
            double[] whole = rows[i];
            rows[i] = Arrays.stream(kept).mapToDouble(j -> whole[j]).toArray();
        }
        warnings.addAll(Sentinels.warnings(rows));
        return EntriesBuilder.adopting(rows).build(workers);
    }

    /** PLINK's people may be numbered within their families. */
    private static List<String> withFamilies(List<String> names, Map<String, List<String>> aside) {
        List<String> families = aside.getOrDefault("FID", aside.getOrDefault("#FID", List.of()));
        return families.isEmpty() || new HashSet<>(names).size() == names.size()
                ? names
                : IntStream.range(0, names.size())
                        .mapToObj(i -> families.get(i) + "_" + names.get(i))
                        .toList();
    }

    private void noteHashedNames(List<String> rowNames) {
        List<String> hashed =
                rowNames.stream().filter(name -> name.startsWith("#")).toList();
        if (!hashed.isEmpty() && hashed.size() < rowNames.size()) {
            warnings.add("These rows were read as data, and not as comments, since they fit the table: "
                    + Names.listed(hashed) + ".");
        }
    }

    private List<String> details() {
        List<String> details = new ArrayList<>();
        if (sample.numbers.style() == Style.COMMA) {
            details.add("decimal commas");
        }
        details.add(layout.heading.isPresent() ? "a header" : "no header");
        details.add(layout.roles.contains(Role.ROW_NAMES) ? "row names" : "no row names");
        return List.copyOf(details);
    }

    private double bytesPerField() {
        return 1 + sample.typical.stream().mapToInt(Row::characters).average().orElse(0) / sample.width;
    }
}
