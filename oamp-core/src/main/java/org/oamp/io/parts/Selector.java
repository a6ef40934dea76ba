package org.oamp.io.parts;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Selection;
import org.oamp.data.Dataset;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.PersonIds;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/** Finds the rows and columns of a {@link Selection}, in one file or in several, and tells of the names that none of them has. */
public final class Selector {
    private final Selection selection;
    private final Map<String, Set<String>> unmatched = new LinkedHashMap<>();

    public Selector(Selection selection) {
        this.selection = selection;
    }

    /** Selecting again changes nothing, so some or all of it may have been done while the files were read. */
    public Reading apply(Reading whole, int threads) {
        Dataset dataset = whole.dataset();
        Subset rows = rows(dataset.rowNames());
        Subset columns = columns(dataset.columnNames(), dataset.genotypes());
        // A column that is set aside is there, though it is not data.
        unmatched.values().forEach(names -> names.removeAll(whole.textColumns().keySet()));
        Reading reading = whole;
        if (!rows.isWhole() || !columns.isWhole()) {
            try (Workers workers = new Workers(threads)) {
                reading = Outline.of(whole)
                        .select(rows, columns)
                        .with(dataset.entries().select(rows, columns, workers));
            }
            reading = reading.with(reading.dataset().withAbsent(dataset.absent()));
        }
        for (Map.Entry<String, Set<String>> list : unmatched.entrySet()) {
            reading = reading.withWarningIf(
                    !list.getValue().isEmpty(),
                    "These names in the setting '" + list.getKey() + "' match nothing: " + Names.listed(list.getValue())
                            + ".");
        }
        return reading;
    }

    public Subset rows(List<String> names) {
        return chosen("row", "keep", selection.keep(), "remove", selection.remove(), names, false);
    }

    Subset columns(List<String> names, boolean variants) {
        return chosen("column", "extract", selection.extract(), "exclude", selection.exclude(), names, variants);
    }

    private Subset chosen(
            String side,
            String including,
            @Nullable List<String> included,
            String excluding,
            List<String> excluded,
            List<String> names,
            boolean byWords) {
        IntPredicate in = included == null ? any -> true : listed(including, Names.inLines(included, byWords), names);
        IntPredicate out =
                excluded.isEmpty() ? any -> false : listed(excluding, Names.inLines(excluded, byWords), names);
        Subset kept = Subset.where(names.size(), in.and(out.negate()));
        if (kept.size() > 0) {
            return kept;
        }
        if (Subset.where(names.size(), in).size() > 0) {
            throw new InvalidInputException("the setting '" + excluding + "' leaves no " + side);
        }
        Set<String> given = unmatched.getOrDefault(including, Set.of());
        throw new InvalidInputException("the setting '" + including + "' names no " + side + ": it lists "
                + (given.isEmpty() ? "nothing" : Names.listed(given)) + ", but the first is called "
                + example(names));
    }

    private IntPredicate listed(String setting, List<String> entries, List<String> names) {
        Set<String> left = unmatched.computeIfAbsent(setting, unseen -> new LinkedHashSet<>(entries));
        Set<String> all = new HashSet<>(entries);
        names.forEach(left::remove);
        if (!(names instanceof PersonIds people)) {
            return i -> all.contains(names.get(i));
        }
        List<String> header = List.of();
        Map<List<String>, String> lines = new HashMap<>();
        for (String entry : entries) {
            List<String> words = Names.inLines(List.of(entry), true);
            List<String> fields = lines.isEmpty() ? PersonIds.headedBy(words) : List.of();
            if (fields.isEmpty() && !entry.startsWith("#")) {
                lines.put(words, entry);
            } else {
                header = fields.isEmpty() ? header : fields;
                left.remove(entry);
            }
        }
        List<List<List<String>>> found = people.linesOfEach(header, List.copyOf(lines.keySet()));
        found.forEach(own -> own.forEach(line -> left.remove(lines.get(line))));
        return i -> !found.get(i).isEmpty() || all.contains(names.get(i));
    }

    private static String example(List<String> names) {
        return Names.quoted(
                names instanceof PersonIds people ? people.spelled(" ").get(0) : names.get(0));
    }
}
