package org.oamp.io.spi;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Subset;

/** The names of the people in a file of genotypes, with the FID, IID and SID that PLINK knows them by. It is immutable. */
@SuppressWarnings("serial") // Its lists and its map are serialisable.
public final class PersonIds extends AbstractList<String> implements RandomAccess, Serializable {
    public static final List<String> FIELDS = List.of("FID", "IID", "SID");

    private static final long serialVersionUID = 1;
    private static final String UNKNOWN = "0";

    private final List<String> names;
    private final Map<String, List<String>> fields;

    private PersonIds(List<String> names, Map<String, List<String>> fields) {
        this.names = List.copyOf(names);
        this.fields = fields;
    }

    /** From the fields that a file has, in its order. People who are numbered within their families are named with the family. */
    public static PersonIds of(Map<String, List<String>> fields) {
        List<String> own = fields.getOrDefault("IID", List.of());
        PersonIds people = new PersonIds(own, TextColumn.select(fields, Subset.whole(own.size())));
        int distinct = new HashSet<>(own).size();
        List<String> full = distinct < own.size() ? people.spelled("_") : List.of();
        return distinct < new HashSet<>(full).size() ? new PersonIds(full, people.fields) : people;
    }

    /** Some of any rows' names, which keep their fields if they have any. */
    public static List<String> select(List<String> names, Subset kept) {
        return names instanceof PersonIds people
                ? new PersonIds(Names.select(names, kept), TextColumn.select(people.fields, kept))
                : Names.select(names, kept);
    }

    /** The fields that a line starts with if it is one of plink2's headers, and otherwise none. */
    public static List<String> headedBy(List<String> line) {
        List<String> given = line.stream()
                .map(word -> word.replaceFirst("^#", ""))
                .takeWhile(FIELDS::contains)
                .toList();
        return given.contains("IID") ? given : List.of();
    }

    public Map<String, List<String>> fields() {
        return fields;
    }

    /** Each person's fields, with this between them. */
    public List<String> spelled(String separator) {
        return IntStream.range(0, size())
                .mapToObj(i -> fields.values().stream().map(own -> own.get(i)).collect(Collectors.joining(separator)))
                .toList();
    }

    /** Whether these are the same people in another order, named with their families or without. */
    public boolean areReordered(List<String> others) {
        List<List<String>> ways = List.of(fields.getOrDefault("IID", names), spelled("_"));
        return !ways.contains(others)
                && ways.stream().anyMatch(own -> new HashSet<>(own).equals(new HashSet<>(others)));
    }

    /**
     * The lines of a plink2 file that are about each person. FID and IID must both agree, and so must SID if both sides have it.
     * Where one side has no family, as in a VCF, the person's name serves: it may be the line's IID or its FID_IID.
     *
     * @param header from {@link #headedBy}. Without one, a line starts with FID and IID, or is an IID alone
     */
    public List<List<List<String>>> linesOfEach(List<String> header, List<List<String>> lines) {
        List<String> compared = FIELDS.subList(0, header.contains("SID") && fields.containsKey("SID") ? 3 : 2);
        Map<List<String>, List<List<String>>> byFields = new HashMap<>();
        Map<String, List<List<String>>> byName = new HashMap<>();
        for (List<String> line : lines) {
            UnaryOperator<String> field = name -> field(header, line, name);
            byFields.computeIfAbsent(compared.stream().map(field).toList(), unseen -> new ArrayList<>(1))
                    .add(line);
            for (String name : List.of(field.apply("IID"), field.apply("FID") + "_" + field.apply("IID"))) {
                byName.computeIfAbsent(name, unseen -> new ArrayList<>(1)).add(line);
            }
        }
        List<List<List<String>>> found = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            int person = i;
            List<String> own = compared.stream()
                    .map(name -> fields.containsKey(name) ? fields.get(name).get(person) : UNKNOWN)
                    .toList();
            found.add(byFields.getOrDefault(
                    own,
                    byName.getOrDefault(get(i), List.of()).stream()
                            .filter(line -> own.get(0).equals(UNKNOWN)
                                    || field(header, line, "FID").equals(UNKNOWN))
                            .toList()));
        }
        return found;
    }

    @Override
    public String get(int index) {
        return names.get(index);
    }

    @Override
    public int size() {
        return names.size();
    }

    private static String field(List<String> header, List<String> line, String name) {
        int place = (header.isEmpty() ? FIELDS.subList(line.size() == 1 ? 1 : 0, 2) : header).indexOf(name);
        return place < 0 || place >= line.size() || line.get(place).isEmpty() ? UNKNOWN : line.get(place);
    }
}
