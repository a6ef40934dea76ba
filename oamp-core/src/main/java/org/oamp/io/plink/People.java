package org.oamp.io.plink;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Selection;
import org.oamp.io.parts.Selector;
import org.oamp.io.spi.PersonIds;
import org.oamp.io.spi.TextColumn;
import org.oamp.io.table.Row;
import org.oamp.numerics.linalg.Subset;

/** The people that a .fam, a .psam or an Oxford .sample file lists, with their traits. */
public final class People {
    private static final List<String> FAM_FIELDS = List.of("FID", "IID");
    private static final Set<String> PARENTS = Set.of("PAT", "MAT");
    private static final Set<String> UNKNOWN = Set.of("NA", "NONE");

    private final Map<String, List<String>> ids = new LinkedHashMap<>();
    private final Map<String, List<String>> traits = new LinkedHashMap<>();

    private People() {}

    static People ofPlink(Path file) throws IOException {
        People people = new People();
        Companion.read(
                file,
                "IID",
                Fileset.LEAST_FIELDS,
                (header, line) -> people.add(header.isEmpty() ? FAM_FIELDS : header, line));
        return people;
    }

    /** Those of the .sample file beside a .bgen, if there is one. Its first line names the fields, and its second their types. */
    public static Optional<People> besideBgen(Path genotypes) throws IOException {
        Optional<Path> file = Companion.find(genotypes, List.of(".sample"));
        if (file.isEmpty()) {
            return Optional.empty();
        }
        People people = new People();
        List<Row> top = new ArrayList<>();
        List<String> fields = new ArrayList<>();
        Companion.read(file.get(), "IID", 1, (none, line) -> {
            if (!top.isEmpty() && line.size() != top.get(0).size()) {
                throw new InvalidInputException("line " + line.line() + " has " + line.size()
                        + " fields, but the header has " + top.get(0).size());
            }
            if (top.size() == 2) {
                people.add(fields, line);
                return;
            }
            top.add(line);
            if (top.size() == 2) {
                fields.addAll(sampleFields(top.get(0), line));
            }
        });
        for (int j = 0; j < fields.size(); j++) {
            TextColumn.Declared declared = TextColumn.declaredBy(top.get(1).field(j));
            people.traits.computeIfPresent(fields.get(j), (name, values) -> new TextColumn(values, declared));
        }
        people.traits.remove("missing");
        return Optional.of(people);
    }

    /** People of whom only the names are known. */
    public static People named(List<String> names) {
        People people = new People();
        people.ids.put("IID", names);
        return people;
    }

    /** Those whom a reader must store. */
    public static Subset selected(List<String> names, Selection selection) {
        return new Selector(selection).rows(names);
    }

    public int count() {
        return ids.getOrDefault("IID", List.of()).size();
    }

    public PersonIds names() {
        return PersonIds.of(ids);
    }

    /** The traits that have a value for somebody, by name. */
    public Map<String, List<String>> traits() {
        Map<String, List<String>> known = new LinkedHashMap<>(traits);
        known.values()
                .removeIf(values -> values.size() != count() || values.stream().allMatch(String::isEmpty));
        return Collections.unmodifiableMap(known);
    }

    /** The type 0 marks the one or two identifiers, and the share of missing calls. */
    private static List<String> sampleFields(Row header, Row types) {
        if (!types.field(0).equals("0")) {
            throw new InvalidInputException(
                    "line " + types.line() + " must give the type of each column, as in '0 0 0 D'");
        }
        List<String> fields = new ArrayList<>(
                IntStream.range(0, header.size()).mapToObj(header::name).toList());
        boolean families = types.field(1).equals("0") && !fields.get(1).equalsIgnoreCase("missing");
        fields.set(0, "FID");
        fields.set(families ? 1 : 0, "IID");
        return fields;
    }

    private void add(List<String> fields, Row line) {
        for (int j = 0; j < fields.size(); j++) {
            String field = fields.get(j);
            String value = line.name(j);
            boolean identifies = PersonIds.FIELDS.contains(field);
            if (identifies && fields.indexOf(field) == j) {
                ids.computeIfAbsent(field, unseen -> new ArrayList<>()).add(value);
            }
            if (field.equals("FID") || !(identifies || PARENTS.contains(field))) {
                boolean unknown = identifies ? value.equals("0") : UNKNOWN.contains(value);
                traits.computeIfAbsent(field, unseen -> new ArrayList<>()).add(unknown ? "" : value);
            }
        }
    }
}
